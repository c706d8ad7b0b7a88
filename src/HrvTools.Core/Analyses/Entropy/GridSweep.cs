using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Entropy;

/// <summary>
/// Counts the matches of short stretches without meeting each pair. Values become ranks, with ties in any order.
/// Stretches are visited by their mth value, so those that match in it are a sliding window. A stretch in the window is
/// a point, of its first value and its next, and the matches are the points in a rectangle. A grid counts the whole
/// cells of the rectangle, and only the points in the four strips along its edges are tested.
/// </summary>
internal sealed class GridSweep
{
    public const int HighestDimension = 2;

    /// <summary>Fewer values than this have so few near pairs that testing them is quicker.</summary>
    public const int LeastWorthwhile = 16_000;

    private readonly int length;

    /// <summary>A strip holds 2 to this power of ranks.</summary>
    private readonly int stripBits;

    /// <summary>By rank: the first rank that matches it, and the first above it that does not.</summary>
    private readonly (int From, int To)[] matching;

    /// <summary>
    /// By the rank of its mth value, a stretch's start. It is negative where the value has no stretch.
    /// </summary>
    private readonly int[] starts;

    /// <summary>In the same order, the ranks of its first and next values. A missing one ranks above all.</summary>
    private readonly (int First, int Next)[] points;

    [MethodImpl(Simd.Hot)]
    public GridSweep(ReadOnlySpan<double> values, int dimension, double tolerance)
    {
        length = values.Length;
        stripBits = StripBits(length);
        var byValue = RankSorter.Order(values);
        var ranks = new int[length + 1];
        var sorted = new double[length];
        for (var rank = 0; rank < length; rank++)
        {
            ranks[byValue[rank]] = rank;
            sorted[rank] = values[byValue[rank]];
        }

        ranks[length] = length;
        matching = MatchingRanks(sorted, tolerance);
        starts = byValue;
        points = new (int, int)[length];
        for (var rank = 0; rank < length; rank++)
        {
            var start = byValue[rank] - (dimension - 1);
            starts[rank] = start;
            points[rank] = start < 0 ? default : (ranks[start], ranks[start + dimension]);
        }
    }

    /// <summary>Strips of about four times the root of the length balance the grid's cost against the edges'.</summary>
    public static int StripBits(int length) => (int)Math.Round(Math.Log(4 * Math.Sqrt(length), 2));

    public void Count(int[] shorts, int[] longs, Workers workers)
    {
        var byFirst = new RankStrips(length, stripBits);
        var byNext = new RankStrips(length, stripBits);
        Deal(byFirst, byNext);

        // Each part has to fill a window of its own first, so there are few.
        var parts = Math.Min(workers.Threads, 8);
        int Edge(int part) => (int)((long)length * part / parts);
        workers.For(parts, part => Sweep(Edge(part), Edge(part + 1), byFirst, byNext, shorts, longs, workers));
    }

    [MethodImpl(Simd.Hot)]
    private static (int From, int To)[] MatchingRanks(double[] sorted, double tolerance)
    {
        var ranges = new (int, int)[sorted.Length];
        var from = 0;
        var to = 0;
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            while (sorted[rank] - sorted[from] > tolerance)
            {
                from++;
            }

            while (to < sorted.Length && sorted[to] - sorted[rank] <= tolerance)
            {
                to++;
            }

            ranges[rank] = (from, to);
        }

        return ranges;
    }

    /// <summary>
    /// Points stand in each strip in the order of the sweep, so those in the window are one run of it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Deal(RankStrips byFirst, RankStrips byNext)
    {
        for (var rank = 0; rank < length; rank++)
        {
            if (starts[rank] >= 0)
            {
                byFirst.Append(points[rank].First, points[rank].Next);
                byNext.Append(points[rank].Next, points[rank].First);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Sweep(
        int from,
        int to,
        RankStrips byFirst,
        RankStrips byNext,
        int[] shorts,
        int[] longs,
        Workers workers
    )
    {
        var bits = stripBits;
        var cells = byFirst.Count;
        var grid = new CountGrid(cells);
        var firstRuns = new (int From, int To)[cells];
        var nextRuns = new (int From, int To)[cells];
        var entered = 0;
        var left = 0;

        // What lies below the first window passes through the runs, but need not touch the grid.
        var firstCounted = matching[from].From;
        for (var rank = from; rank < to; rank++)
        {
            workers.ThrowIfStopped();
            for (; entered < matching[rank].To; entered++)
            {
                if (starts[entered] >= 0)
                {
                    var (row, column) = (points[entered].First >> bits, points[entered].Next >> bits);
                    firstRuns[row].To++;
                    nextRuns[column].To++;
                    if (entered >= firstCounted)
                    {
                        grid.Add(row, column, 1);
                    }
                }
            }

            for (; left < matching[rank].From; left++)
            {
                if (starts[left] >= 0)
                {
                    var (row, column) = (points[left].First >> bits, points[left].Next >> bits);
                    firstRuns[row].From++;
                    nextRuns[column].From++;
                    if (left >= firstCounted)
                    {
                        grid.Add(row, column, -1);
                    }
                }
            }

            if (starts[rank] < 0)
            {
                continue;
            }

            // Every edge is rounded down to its strip's start. So an upper strip adds points, and a lower takes some
            // off.
            var first = matching[points[rank].First];
            (int From, int To) next = points[rank].Next < length ? matching[points[rank].Next] : default;
            var roundedFirst = (first.From >> bits << bits, first.To >> bits << bits);
            var whole = grid.Count(first.From >> bits, first.To >> bits, next.From >> bits, next.To >> bits);
            var upper = byFirst.CountBelow(first.To, firstRuns, next);
            var lower = byFirst.CountBelow(first.From, firstRuns, next);
            var alongNext =
                byNext.CountBelow(next.To, nextRuns, roundedFirst).Within
                - byNext.CountBelow(next.From, nextRuns, roundedFirst).Within;
            shorts[starts[rank]] = whole.InRows + upper.All - lower.All;
            longs[starts[rank]] = whole.InRectangle + upper.Within - lower.Within + alongNext;
        }
    }
}
