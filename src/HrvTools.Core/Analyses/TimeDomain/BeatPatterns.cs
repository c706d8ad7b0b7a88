using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.TimeDomain;

/// <summary>
/// Indices of how the rhythm speeds up and slows down from beat to beat. No pattern crosses a gap. NaN where there is
/// none.
/// </summary>
internal static class BeatPatterns
{
    private const double LargestAnchorChange = 0.05;
    private const int LongSegment = 3;
    private const int LongAlternation = 4;

    /// <summary>
    /// Phase-rectified signal averaging around intervals that are longer (+1) or shorter (-1) than the one before.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double Capacity(RRSeries series, int direction)
    {
        double sum = 0;
        double anchors = 0;
        foreach (var (start, count) in series.Runs())
        {
            var x = series.Values.Slice(start, count);
            var intervals = series.Intervals.Slice(start, count);
            for (var i = 2; i < count - 1; i++)
            {
                var change = direction * (x[i] - x[i - 1]);
                var largest = LargestAnchorChange * intervals[i - 1] + RRSeries.NoChange;

                // A branch on it could not be foreseen.
                var anchor = change > RRSeries.NoChange & change <= largest ? 1 : 0;
                sum += anchor * (x[i] + x[i + 1] - x[i - 1] - x[i - 2]) / 4;
                anchors += anchor;
            }
        }

        return sum / anchors;
    }

    /// <summary>
    /// Heart rate fragmentation. A segment is a run of changes of one sign; an alternation, a run of changes that flip.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static (double Pip, double Ials, double Pss, double Pas) Fragmentation(RRSeries series)
    {
        double turns = 0;
        double possibleTurns = 0;
        double changes = 0;
        double moving = 0;
        double segments = 0;
        double inLongSegments = 0;
        double inAlternations = 0;
        foreach (var (start, count) in series.Runs())
        {
            var x = series.Values.Slice(start, count);
            var (segment, alternation, sign) = (0, 0, 0);
            for (var i = 0; i < count - 1; i++)
            {
                var (step, before) = (x[i + 1] - x[i], sign);
                sign = (step > RRSeries.NoChange ? 1 : 0) - (step < -RRSeries.NoChange ? 1 : 0);
                var product = sign * before;
                segment = product > 0 ? segment + 1 : sign * sign;
                alternation = product < 0 ? alternation + 1 : sign * sign;
                turns += i > 0 && product <= 0 ? 1 : 0;
                possibleTurns += i > 0 ? 1 : 0;
                changes++;
                moving += sign * sign;
                segments += segment == 1 ? 1 : 0;
                inLongSegments += NewlyCounted(segment, LongSegment);
                inAlternations += NewlyCounted(alternation, LongAlternation);
            }
        }

        return (
            100 * turns / possibleTurns,
            segments / moving,
            100 - 100 * inLongSegments / changes,
            100 * inAlternations / changes
        );
    }

    /// <summary>A run counts in full once it is long enough, and from then on by each change that it gains.</summary>
    private static int NewlyCounted(int run, int longEnough) =>
        run == longEnough ? run
        : run > longEnough ? 1
        : 0;
}
