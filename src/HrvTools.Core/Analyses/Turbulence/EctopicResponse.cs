using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Turbulence;

/// <summary>
/// The intervals around one ventricular beat: five of sinus rhythm, the coupling interval, the pause, and fifteen more.
/// </summary>
internal static class EctopicResponse
{
    public const int Before = 5;
    public const int After = 15;
    public const int FirstAfter = Before + 2;
    public const int Length = FirstAfter + After;

    /// <summary>A premature ventricular beat, and one that falls on the T wave.</summary>
    private const string VentricularLabels = "Vr";

    /// <summary>The share of the reference by which a sinus interval may differ, and the other two must.</summary>
    private const double Margin = 0.2;

    /// <summary>In ms, for an adult.</summary>
    private const double LargestJump = 200;

    /// <summary>The intervals that a ventricular beat ends.</summary>
    public static int[] Couplings(RRSeries series) =>
        [.. Enumerable.Range(0, series.Beats).Where(i => VentricularLabels.Contains(series.Closing(i).Label))];

    public static ReadOnlySpan<double> Around(RRSeries series, int coupling) =>
        series.Intervals.Slice(coupling - Before, Length);

    public static bool IsUsable(RRSeries series, int coupling) =>
        IsIsolated(series, coupling)
        && PassesFilters(Around(series, coupling), PopulationProfile.Of(series.Population));

    /// <summary>The change from the last two intervals before to the first two after, in percent.</summary>
    public static double Onset(ReadOnlySpan<double> response) =>
        100 * (Sample.Sum(response.Slice(FirstAfter, 2)) / Sample.Sum(response.Slice(Before - 2, 2)) - 1);

    /// <summary>Whether all its intervals are there as recorded, with no other abnormal beat.</summary>
    private static bool IsIsolated(RRSeries series, int coupling)
    {
        var first = coupling - Before;
        if (first < 0 || first + Length > series.Beats)
        {
            return false;
        }

        for (var i = first; i < first + Length; i++)
        {
            var mark = series.Mark(i);
            var isAsRecorded = !mark.Corrected && (i == first || !mark.AfterGap);
            var isSinus = i == coupling || i == coupling + 1 || series.IsBetween(i, Beat.NormalLabels);
            if (!isAsRecorded || !isSinus)
            {
                return false;
            }
        }

        return true;
    }

    private static bool PassesFilters(ReadOnlySpan<double> response, PopulationProfile profile)
    {
        var reference = Sample.Mean(response[..Before]);
        var leastChange = Margin * reference - RRSeries.NoChange;
        var isPremature = reference - response[Before] >= leastChange;
        var hasPause = response[Before + 1] - reference >= leastChange;
        var isSteady =
            IsSteady(response[..Before], reference, profile) && IsSteady(response[FirstAfter..], reference, profile);
        return isPremature && hasPause && isSteady;
    }

    private static bool IsSteady(ReadOnlySpan<double> sinus, double reference, PopulationProfile profile)
    {
        var (min, max) = Sample.Range(sinus);
        var isUsual = min >= profile.Shortest && max <= profile.Longest;
        var isNear = Math.Max(max - reference, reference - min) <= Margin * reference + RRSeries.NoChange;
        var isSmooth = Sample.Steps(sinus).Max(Math.Abs) <= LargestJump * profile.TimeScale + RRSeries.NoChange;
        return isUsual && isNear && isSmooth;
    }
}
