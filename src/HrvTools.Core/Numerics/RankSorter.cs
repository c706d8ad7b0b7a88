using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>Sorts indices by their values in linear time, many times over. Equal values rank by index.</summary>
internal sealed class RankSorter(int capacity)
{
    private const int LongestInsertion = 64;

    // Far more keys than values, in digits whose counters stay in cache.
    private readonly int digits = capacity <= 4096 ? 2 : 3;
    private readonly int digitBits = capacity <= 4096 ? 9 : 10;
    private readonly int[] counts = new int[3 << 10];
    private long[] items = new long[capacity];
    private long[] spare = new long[capacity];

    /// <summary>The indices from the least value to the greatest.</summary>
    public static int[] Order(ReadOnlySpan<double> values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        new RankSorter(order.Length).Sort(values, order);
        return order;
    }

    [MethodImpl(Simd.Hot)]
    public void Sort(ReadOnlySpan<double> values, Span<int> indices)
    {
        // Rounding to an integer key keeps the order, so after a radix sort only runs of one key are left to mend.
        var (min, max) = Sample.Range(values);
        var scale = max > min ? ((1 << (digits * digitBits)) - 1) / (max - min) : 0;
        var bits = digitBits;
        var mask = (1 << digitBits) - 1;
        var keyed = items;
        var starts = counts.AsSpan();
        starts.Clear();
        for (var i = 0; i < indices.Length; i++)
        {
            var key = Simd.Nearest((values[indices[i]] - min) * scale);
            keyed[i] = (long)key << 32 | (uint)indices[i];
            starts[key & mask]++;
            starts[(1 << bits) + (key >> bits & mask)]++;
            if (digits == 3)
            {
                starts[(2 << bits) + (key >> 2 * bits)]++;
            }
        }

        for (var digit = 0; digit < digits; digit++)
        {
            Distribute(indices.Length, starts.Slice(digit << bits, 1 << bits), 32 + digit * bits);
        }

        MendRuns(values, indices);
    }

    private static void SortRun(ReadOnlySpan<double> values, Span<int> run)
    {
        var pairs = new (double Value, int Index)[run.Length];
        for (var i = 0; i < run.Length; i++)
        {
            pairs[i] = (values[run[i]], run[i]);
        }

        Array.Sort(pairs);
        for (var i = 0; i < run.Length; i++)
        {
            run[i] = pairs[i].Index;
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void InsertRun(ReadOnlySpan<double> values, Span<int> run)
    {
        for (var i = 1; i < run.Length; i++)
        {
            for (var j = i; j > 0 && Precedes(values, run[j], run[j - 1]); j--)
            {
                (run[j - 1], run[j]) = (run[j], run[j - 1]);
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static bool Precedes(ReadOnlySpan<double> values, int one, int other) =>
        values[one] < values[other] || (values[one] == values[other] && one < other);

    /// <summary>One stable pass of the radix sort. The counts of each digit become its first place.</summary>
    [MethodImpl(Simd.Hot)]
    private void Distribute(int length, Span<int> starts, int shift)
    {
        var total = 0;
        for (var digit = 0; digit < starts.Length; digit++)
        {
            var count = starts[digit];
            starts[digit] = total;
            total += count;
        }

        var target = spare;
        foreach (var item in items.AsSpan(0, length))
        {
            target[starts[(int)(item >> shift) & (starts.Length - 1)]++] = item;
        }

        (items, spare) = (spare, items);
    }

    /// <summary>Reads out the indices, and sorts by value each run that shares a key and is out of order.</summary>
    [MethodImpl(Simd.Hot)]
    private void MendRuns(ReadOnlySpan<double> values, Span<int> indices)
    {
        var sorted = items;
        for (int start = 0, end; start < indices.Length; start = end)
        {
            indices[start] = (int)sorted[start];
            var inOrder = true;
            for (end = start + 1; end < indices.Length && sorted[end] >> 32 == sorted[start] >> 32; end++)
            {
                indices[end] = (int)sorted[end];
                inOrder &= Precedes(values, indices[end - 1], indices[end]);
            }

            if (inOrder)
            {
                continue;
            }

            if (end - start > LongestInsertion)
            {
                SortRun(values, indices[start..end]);
            }
            else
            {
                InsertRun(values, indices[start..end]);
            }
        }
    }
}
