using HrvTools.Numerics;

namespace HrvTools.Analyses.TimeDomain;

/// <summary>
/// Indices of how the rhythm speeds up and slows down from beat to beat. No pattern crosses a gap. NaN where there is
/// none.
/// </summary>
internal static class BeatPatterns
{
    private const double LargestAnchorChange = 0.05;

    /// <summary>
    /// Phase-rectified signal averaging around intervals that are longer (+1) or shorter (-1) than the one before.
    /// </summary>
    public static double Capacity(RRSeries series, int direction)
    {
        double sum = 0;
        double anchors = 0;
        foreach (var (start, count) in series.Runs())
        {
            var x = series.Values.Slice(start, count);
            for (var i = 2; i < count - 1; i++)
            {
                if (
                    direction * (x[i] - x[i - 1]) is > RRSeries.NoChange and var change
                    && change <= LargestAnchorChange * series.Intervals[start + i - 1] + RRSeries.NoChange
                )
                {
                    sum = sum + (x[i] + x[i + 1] - x[i - 1] - x[i - 2]) / 4;
                    anchors = anchors + 1;
                }
            }
        }

        return sum / anchors;
    }

    /// <summary>
    /// Heart rate fragmentation. A segment is a run of changes of one sign; an alternation, a run of changes that flip.
    /// </summary>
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
            var signs = Array.ConvertAll(Sample.Steps(series.Values.Slice(start, count)), step =>
                Math.Abs(step) <= RRSeries.NoChange ? 0 : Math.Sign(step)
            );
            for (int i = 0, segment = 0, alternation = 0; i < signs.Length; i++)
            {
                var product = i == 0 ? 0 : signs[i] * signs[i - 1];
                segment = product > 0 ? segment + 1 : Math.Abs(signs[i]);
                alternation = product < 0 ? alternation + 1 : Math.Abs(signs[i]);
                turns += i > 0 && product <= 0 ? 1 : 0;
                possibleTurns += i > 0 ? 1 : 0;
                changes++;
                moving += Math.Abs(signs[i]);
                segments += segment == 1 ? 1 : 0;
                inLongSegments +=
                    segment == 3 ? 3
                    : segment > 3 ? 1
                    : 0;
                inAlternations +=
                    alternation == 4 ? 4
                    : alternation > 4 ? 1
                    : 0;
            }
        }

        return (
            100 * turns / possibleTurns,
            segments / moving,
            100 - 100 * inLongSegments / changes,
            100 * inAlternations / changes
        );
    }
}
