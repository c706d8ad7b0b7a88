using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Entropy;

/// <summary>
/// Counts matches by testing the near pairs. Stretches are sorted into strips by their first value, and within a strip
/// by their second, so that the candidates for a match are a few short runs. Values become ranks, which compare exactly
/// and fill a vector twice as well.
/// </summary>
internal sealed unsafe class StripSearch
{
    private const int NoValue = -1;
    private const int SearchLeap = 64;

    private readonly int dimension;
    private readonly int[] ranks;
    private readonly int[] lowestMatch;
    private readonly int[] highestMatch;
    private readonly int[] stripOfRank;
    private readonly int[] stripStarts;
    private readonly int[] order;

    /// <summary>The rank of value d of each stretch, in strip order.</summary>
    private readonly int[][] columns;

    public StripSearch(ReadOnlySpan<double> values, int dimension, double tolerance, Workers workers)
    {
        this.dimension = dimension;
        var count = values.Length - dimension + 1;
        var byValue = RankSorter.Order(values);
        (ranks, var distinct) = Rank(values, byValue);
        (lowestMatch, highestMatch, stripOfRank) = MatchingRanks(distinct, tolerance);
        (order, stripStarts) = SortIntoStrips(byValue, count);
        columns = new int[dimension + 1][];
        for (var d = 0; d <= dimension; d++)
        {
            workers.ThrowIfStopped();
            columns[d] = Column(d);
        }
    }

    private int SortedDimension => Math.Min(1, dimension - 1);

    public void Count(int[] shorts, int[] longs, Workers workers)
    {
        const int Chunk = 1024;
        workers.For((order.Length + Chunk - 1) / Chunk, chunk =>
            CountChunk(chunk * Chunk, Math.Min(order.Length, (chunk + 1) * Chunk), shorts, longs, workers)
        );
    }

    [MethodImpl(Simd.Hot)]
    private static (int[] Ranks, List<double> Distinct) Rank(ReadOnlySpan<double> values, int[] byValue)
    {
        var ranks = new int[values.Length];
        var distinct = new List<double>();
        foreach (var index in byValue)
        {
            if (distinct.Count == 0 || values[index] != distinct[distinct.Count - 1])
            {
                distinct.Add(values[index]);
            }

            ranks[index] = distinct.Count - 1;
        }

        return (ranks, distinct);
    }

    [MethodImpl(Simd.Hot)]
    private static (int[] Lowest, int[] Highest, int[] Strips) MatchingRanks(List<double> distinct, double tolerance)
    {
        int[] lowest = new int[distinct.Count];
        int[] highest = new int[distinct.Count];
        int[] strips = new int[distinct.Count];
        var low = 0;
        var high = 0;
        var strip = 0;
        var stripStart = 0;
        for (var rank = 0; rank < distinct.Count; rank++)
        {
            while (distinct[rank] - distinct[low] > tolerance)
            {
                low++;
            }

            while (high + 1 < distinct.Count && distinct[high + 1] - distinct[rank] <= tolerance)
            {
                high++;
            }

            if (distinct[rank] - distinct[stripStart] > tolerance)
            {
                strip++;
                stripStart = rank;
            }

            lowest[rank] = low;
            highest[rank] = high;
            strips[rank] = strip;
        }

        return (lowest, highest, strips);
    }

    /// <summary>Dealing the stretches out in the order of their second value leaves each strip sorted by it.</summary>
    [MethodImpl(Simd.Hot)]
    private (int[] Order, int[] Starts) SortIntoStrips(int[] byValue, int count)
    {
        int[] sorted = new int[count];
        int[] starts = new int[stripOfRank[^1] + 3];
        for (var start = 0; start < count; start++)
        {
            starts[stripOfRank[ranks[start]] + 2]++;
        }

        for (var strip = 2; strip < starts.Length; strip++)
        {
            starts[strip] += starts[strip - 1];
        }

        foreach (var index in byValue)
        {
            var start = index - SortedDimension;
            if (start >= 0 && start < count)
            {
                sorted[starts[stripOfRank[ranks[start]] + 1]++] = start;
            }
        }

        return (sorted, starts);
    }

    [MethodImpl(Simd.Hot)]
    private int[] Column(int d)
    {
        var column = new int[order.Length + Simd.Padding];
        for (var i = 0; i < order.Length; i++)
        {
            column[i] = order[i] + d < ranks.Length ? ranks[order[i] + d] : NoValue;
        }

        return column;
    }

    [MethodImpl(Simd.Hot)]
    private void CountChunk(int from, int to, int[] shorts, int[] longs, Workers workers)
    {
        // Within a strip the second value only rises, so the run in each of the three strips in reach only moves on.
        Span<int> runStarts = stackalloc int[3];
        Span<int> runEnds = stackalloc int[3];
        var sorted = columns[SortedDimension];
        var strip = -1;
        for (var i = from; i < to; i++)
        {
            workers.ThrowIfStopped();
            var start = order[i];
            var own = stripOfRank[columns[0][i]];
            int shortCount = 0;
            int longCount = 0;
            for (var side = 0; side < 3; side++)
            {
                int other = own + side - 1;
                int limit = other < 0 ? 0 : stripStarts[Math.Min(other + 1, stripStarts.Length - 1)];
                if (own != strip)
                {
                    runStarts[side] = other < 0 ? 0 : stripStarts[other];
                    runEnds[side] = runStarts[side];
                }

                runStarts[side] = FirstAbove(sorted, runStarts[side], limit, lowestMatch[sorted[i]] - 1);
                runEnds[side] = FirstAbove(
                    sorted,
                    Math.Max(runStarts[side], runEnds[side]),
                    limit,
                    highestMatch[sorted[i]]
                );
                CountRun(start, runStarts[side], runEnds[side], ref shortCount, ref longCount);
            }

            shorts[start] = shortCount;
            longs[start] = longCount;
            strip = own;
        }
    }

    [MethodImpl(Simd.Inline)]
    private static int FirstAbove(int[] sorted, int at, int limit, int rank)
    {
        while (at + SearchLeap < limit && sorted[at + SearchLeap] <= rank)
        {
            at += SearchLeap;
        }

        while (at < limit && sorted[at] <= rank)
        {
            at++;
        }

        return at;
    }

    /// <summary>Tests a vector of candidates at a time. A match is -1 in its lane, so subtracting counts it.</summary>
    [MethodImpl(Simd.Hot)]
    private void CountRun(int start, int from, int to, ref int shortCount, ref int longCount)
    {
        var (firstShift, firstLimit) = Window(start);
        var (lastShift, lastLimit) =
            start + dimension < ranks.Length ? Window(start + dimension) : (default, new Vector<int>(int.MinValue));
        Vector<int> shorts = default;
        Vector<int> longs = default;
        var beyondSecond = dimension > 2;
        fixed (
            int* first = columns[0],
                last = columns[dimension]
        )
        {
            for (nint j = from; j < to; j += Vector<int>.Count)
            {
                var matches = Vector.LessThan(Simd.Load(first + j) + firstShift, firstLimit);
                if (beyondSecond || to - j < Vector<int>.Count)
                {
                    matches &= OtherConditions(start, (int)j, to);
                }

                shorts -= matches;
                longs -= matches & Vector.LessThan(Simd.Load(last + j) + lastShift, lastLimit);
            }
        }

        shortCount += Vector.Dot(shorts, Vector<int>.One);
        longCount += Vector.Dot(longs, Vector<int>.One);
    }

    [MethodImpl(Simd.Inline)]
    private Vector<int> OtherConditions(int start, int at, int end)
    {
        var matches = Vector.LessThan(Simd.IntLaneNumbers, new Vector<int>(end - at));
        for (var d = 2; d < dimension; d++)
        {
            var (shift, limit) = Window(start + d);
            matches &= Vector.LessThan(new Vector<int>(columns[d], at) + shift, limit);
        }

        return matches;
    }

    /// <summary>
    /// Shifting the lowest matching rank to the least integer makes lower ones wrap, so one comparison tests both ends.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private (Vector<int> Shift, Vector<int> Limit) Window(int index)
    {
        int low = lowestMatch[ranks[index]];
        int high = highestMatch[ranks[index]];
        return (new(unchecked(int.MinValue - low)), new(int.MinValue + (high - low + 1)));
    }
}
