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
    public static double Capacity(RRSeries series, int direction)
    {
        var runs = series
            .Runs()
            .ConvertAll(run =>
                Anchored(
                    series.Values.Slice(run.Start, run.Count),
                    series.Intervals.Slice(run.Start, run.Count),
                    direction
                )
            );
        return runs.Sum(run => run.Sum) / runs.Sum(run => run.Anchors);
    }

    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static (double Sum, int Anchors) Anchored(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> intervals,
        double direction
    )
    {
        var (sum, anchors) = (0.0, 0);
        for (var i = 2; i < x.Length - 1; i++)
        {
            var change = direction * (x[i] - x[i - 1]);
            var largest = LargestAnchorChange * intervals[i - 1] + RRSeries.NoChange;
            var anchor = Count(change > RRSeries.NoChange) * Count(change <= largest);
            sum += anchor * (x[i] + x[i + 1] - x[i - 1] - x[i - 2]) / 4;
            anchors += anchor;
        }

        return (sum, anchors);
    }

    /// <summary>
    /// Heart rate fragmentation. A segment is a run of changes of one sign; an alternation, a run of changes that flip.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static (double Pip, double Ials, double Pss, double Pas) Fragmentation(RRSeries series)
    {
        var turns = 0;
        var possibleTurns = 0;
        var changes = 0;
        var moving = 0;
        var segments = 0;
        var inLongSegments = 0;
        var inAlternations = 0;
        foreach (var (start, count) in series.Runs())
        {
            var x = series.Values.Slice(start, count);
            var (segment, alternation, sign) = (0, 0, 0);
            for (var i = 0; i < count - 1; i++)
            {
                var (step, before) = (x[i + 1] - x[i], sign);
                sign = Count(step > RRSeries.NoChange) - Count(step < -RRSeries.NoChange);
                var product = sign * before;
                segment = Count(product > 0) * segment + sign * sign;
                alternation = Count(product < 0) * alternation + sign * sign;
                turns += Count(i > 0) * Count(product <= 0);
                possibleTurns += Count(i > 0);
                changes++;
                moving += sign * sign;
                segments += Count(segment == 1);
                inLongSegments += NewlyCounted(segment, LongSegment);
                inAlternations += NewlyCounted(alternation, LongAlternation);
            }
        }

        return (
            100.0 * turns / possibleTurns,
            (double)segments / moving,
            100 - 100.0 * inLongSegments / changes,
            100.0 * inAlternations / changes
        );
    }

    /// <summary>A run counts in full once it is long enough, and from then on by each change that it gains.</summary>
    [MethodImpl(Simd.Inline)]
    private static int NewlyCounted(int run, int longEnough) =>
        Count(run == longEnough) * run + Count(run > longEnough);

    /// <summary>The rules here are sums and products of these, since a branch on a heart cannot be foreseen.</summary>
    [MethodImpl(Simd.Inline)]
    private static int Count(bool condition) => condition ? 1 : 0;
}
