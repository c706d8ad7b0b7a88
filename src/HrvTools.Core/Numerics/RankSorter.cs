using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>Finds the order of many arrays of one length in linear time. Equal values keep their order.</summary>
internal sealed class RankSorter(int length)
{
    private const int LongestInsertion = 64;

    // Far more keys than values, in digits whose counters stay in cache.
    private readonly int digits = length <= 4096 ? 2 : 3;
    private readonly int digitBits = length <= 4096 ? 9 : 10;
    private readonly int[] counts = new int[3 << 10];
    private readonly int[] order = new int[length];
    private long[] items = new long[length];
    private long[] spare = new long[length];

    /// <summary>The indices from the least value to the greatest. The next call overwrites them.</summary>
    [MethodImpl(Simd.Hot)]
    public int[] Sort(ReadOnlySpan<double> values)
    {
        // Rounding to an integer key keeps the order, so after a radix sort only runs of one key are left to mend.
        var (min, max) = Sample.Range(values);
        var scale = max > min ? ((1 << (digits * digitBits)) - 1) / (max - min) : 0;
        var bits = digitBits;
        var mask = (1 << digitBits) - 1;
        var keyed = items;
        var starts = counts.AsSpan();
        starts.Clear();
        for (var i = 0; i < keyed.Length; i++)
        {
            var key = (int)BitConverter.DoubleToInt64Bits((values[i] - min) * scale + Simd.RoundingShift);
            keyed[i] = (long)key << 32 | (uint)i;
            starts[key & mask]++;
            starts[(1 << bits) + (key >> bits & mask)]++;
            if (digits == 3)
            {
                starts[(2 << bits) + (key >> 2 * bits)]++;
            }
        }

        for (var digit = 0; digit < digits; digit++)
        {
            Distribute(starts.Slice(digit << bits, 1 << bits), 32 + digit * bits);
        }

        MendRuns(values);
        return order;
    }

    /// <summary>One stable pass of the radix sort. The counts of each digit become its first place.</summary>
    [MethodImpl(Simd.Hot)]
    private void Distribute(Span<int> starts, int shift)
    {
        var total = 0;
        for (var digit = 0; digit < starts.Length; digit++)
        {
            var count = starts[digit];
            starts[digit] = total;
            total += count;
        }

        var target = spare;
        foreach (var item in items)
        {
            target[starts[(int)(item >> shift) & (starts.Length - 1)]++] = item;
        }

        (items, spare) = (spare, items);
    }

    /// <summary>Reads out the indices, and sorts by value each run that shares a key and is out of order.</summary>
    [MethodImpl(Simd.Hot)]
    private void MendRuns(ReadOnlySpan<double> values)
    {
        var sorted = items;
        var indices = order;
        for (int start = 0, end; start < sorted.Length; start = end)
        {
            indices[start] = (int)sorted[start];
            var inOrder = true;
            for (end = start + 1; end < sorted.Length && sorted[end] >> 32 == sorted[start] >> 32; end++)
            {
                indices[end] = (int)sorted[end];
                inOrder &= values[indices[end - 1]] <= values[indices[end]];
            }

            if (!inOrder)
            {
                SortRun(values, start, end);
            }
        }
    }

    private void SortRun(ReadOnlySpan<double> values, int start, int end)
    {
        if (end - start > LongestInsertion)
        {
            var run = new (double Value, int Index)[end - start];
            for (var i = 0; i < run.Length; i++)
            {
                run[i] = (values[order[start + i]], order[start + i]);
            }

            Array.Sort(run);
            Array.ConvertAll(run, item => item.Index).CopyTo(order, start);
            return;
        }

        for (var i = start + 1; i < end; i++)
        {
            for (var j = i; j > start && values[order[j - 1]] > values[order[j]]; j--)
            {
                (order[j - 1], order[j]) = (order[j], order[j - 1]);
            }
        }
    }
}
