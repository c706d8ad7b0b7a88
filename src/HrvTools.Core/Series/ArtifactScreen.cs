using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>The quick look for artefacts that every series gets. Cleaning looks closer.</summary>
internal static class ArtifactScreen
{
    private const int Window = 11;

    public static IEnumerable<int> AtAbnormalBeats(RRSeries series) =>
        Enumerable
            .Range(0, series.HasMarks ? series.Beats : 0)
            .Where(i => !series.IsBetween(i, Beat.NormalLabels) && !series.Mark(i).Corrected);

    /// <summary>
    /// The intervals far outside the range of ten neighbours, less its extremes: artefacts often come in twos.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static List<int> Outliers(RRSeries series)
    {
        var intervals = series.Intervals;
        var far = PopulationProfile.Of(series.Population).SwingsAbruptly ? 2 : 1.4;
        var isIrregular = IrregularRhythm.Flags(series);
        var outliers = new List<int>();
        for (var i = 0; intervals.Length >= Window && i < intervals.Length; i++)
        {
            // Being near both direct neighbours settles it, and spares nearly every interval the full look.
            var (low, high) = (intervals[i] / far, intervals[i] * far);
            var before = intervals[i == 0 ? 2 : i - 1];
            var after = intervals[i == intervals.Length - 1 ? i - 2 : i + 1];
            if (before >= low && before <= high && after >= low && after <= high)
            {
                continue;
            }

            var (farAbove, farBelow) = (0, 0);
            var first = Math.Min(Math.Max(i - Window / 2, 0), intervals.Length - Window);
            foreach (var neighbour in intervals.Slice(first, Window))
            {
                farAbove += neighbour > high ? 1 : 0;
                farBelow += neighbour < low ? 1 : 0;
            }

            // An interval at an abnormal beat or in an irregular rhythm has a note of its own.
            if (Math.Max(farAbove, farBelow) >= Window - 2 && series.IsBetween(i, Beat.NormalLabels) && !isIrregular[i])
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
