using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>The quick look for artefacts that every series gets. Cleaning looks closer.</summary>
internal static class ArtifactScreen
{
    private const int Window = 11;
    private const int LeastBeats = 5;

    public static IEnumerable<int> AtAbnormalBeats(RRSeries series) =>
        Enumerable
            .Range(0, series.HasMarks ? series.Beats : 0)
            .Where(i => !series.IsBetween(i, Beat.NormalLabels) && !series.Mark(i).Corrected);

    /// <summary>The intervals whose length no sinus rhythm explains, and that have no other note.</summary>
    [MethodImpl(Simd.Hot)]
    public static List<int> Outliers(RRSeries series)
    {
        var intervals = series.Intervals;
        var swings = PopulationProfile.Of(series.Population).SwingsAbruptly;
        var far = swings ? 2 : 1.4;
        var isIrregular = IrregularRhythm.Flags(series);
        var outliers = new List<int>();
        for (var i = 0; intervals.Length >= LeastBeats && i < intervals.Length; i++)
        {
            // Being near both direct neighbours settles it, and spares nearly every interval the full look.
            var (low, high) = (intervals[i] / far, intervals[i] * far);
            var before = intervals[i == 0 ? 2 : i - 1];
            var after = intervals[i == intervals.Length - 1 ? i - 2 : i + 1];
            if (before >= low && before <= high && after >= low && after <= high)
            {
                continue;
            }

            var count = Math.Min(Window, intervals.Length);
            var near = Sample.Sorted(
                intervals.Slice(Math.Min(Math.Max(i - count / 2, 0), intervals.Length - count), count)
            );
            // Artefacts often come in twos, so the range is taken without its two extremes.
            var isOutsideRange = near[2] > high || near[^3] < low;
            var isMultiple = intervals[i] > 1.7 * near[count / 2];
            var isPremature = before > 1.25 * intervals[i] && after > high;
            if (
                (isOutsideRange || (!swings && (isMultiple || isPremature)))
                && series.IsBetween(i, Beat.NormalLabels)
                && !isIrregular[i]
            )
            {
                outliers.Add(i);
            }
        }

        return outliers;
    }

    /// <summary>By how much RMSSD exceeds that of the other intervals. NaN if no two of those adjoin.</summary>
    [MethodImpl(Simd.Hot)]
    public static double RmssdRisePercent(RRSeries series, int[] artifacts)
    {
        var isArtifact = new bool[series.Beats];
        Array.ForEach(artifacts, index => isArtifact[index] = true);
        var intervals = series.Intervals;
        var (all, sound, soundPairs) = (0.0, 0.0, 0);
        for (var i = 1; i < intervals.Length; i++)
        {
            var step = series.FollowsGap(i) ? 0 : intervals[i] - intervals[i - 1];
            var isSound = !(isArtifact[i] || isArtifact[i - 1] || series.FollowsGap(i));
            all += step * step;
            sound += isSound ? step * step : 0;
            soundPairs += isSound ? 1 : 0;
        }

        return 100 * (Math.Sqrt(all / (series.Beats - 1 - series.Gaps) / (sound / soundPairs)) - 1);
    }
}
