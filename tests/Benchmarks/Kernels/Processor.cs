using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Benchmarks;

/// <summary>What one element of a kernel cannot do without.</summary>
/// <param name="MultiplyAdds">Of doubles. A multiplication counts as one, and an operation on 32 bits as half.</param>
/// <param name="ScatteredWrites">Changes of memory at an address that depends on the data.</param>
internal readonly record struct Needs(double MultiplyAdds = 0, double ScatteredWrites = 0);

/// <summary>The most that one core can do, measured by loops that do nothing else.</summary>
internal sealed record Processor(int VectorBits, double MultiplyAddNs, double ScatteredWriteNs)
{
    private const int Rounds = 100_000;

    /// <summary>Enough independent sums that none waits for its own last result.</summary>
    private const int Chains = 12;

    /// <summary>Small enough for the first cache.</summary>
    private const int TableLength = 2048;

    public static Processor Measure()
    {
        var table = new long[TableLength];
        int[] places = [.. Enumerable.Range(0, TableLength)];
        new Random(1).Shuffle(places);
        const int Sweeps = Rounds / TableLength;
        return new(
            64 * Lanes.Width,
            Clock.Nanoseconds(() => MultiplyAndAdd(0.5)) / (Rounds * Chains * Lanes.Width),
            Clock.Nanoseconds(() => Scatter(table, places, Sweeps)) / (Sweeps * TableLength)
        );
    }

    /// <summary>The two kinds of work use different units, so at best the shorter hides behind the longer.</summary>
    public double LeastNanoseconds(Needs needs) =>
        Math.Max(needs.MultiplyAdds * MultiplyAddNs, needs.ScatteredWrites * ScatteredWriteNs);

    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static double MultiplyAndAdd(double factor)
    {
        var x = Lanes.All(factor);
        FourSums first = new(factor);
        FourSums second = new(factor + 4);
        FourSums third = new(factor + 8);
        for (var round = 0; round < Rounds; round++)
        {
            first.Add(x);
            second.Add(x);
            third.Add(x);
        }

        return Lanes.Sum(first.Total + second.Total + third.Total);
    }

    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static unsafe void Scatter(long[] counts, int[] order, int sweeps)
    {
        fixed (long* table = counts)
        fixed (int* places = order)
        {
            for (var sweep = 0; sweep < sweeps; sweep++)
            {
                for (var place = (uint*)places; place < places + TableLength; place += 4)
                {
                    table[place[0]]++;
                    table[place[1]]++;
                    table[place[2]]++;
                    table[place[3]]++;
                }
            }
        }
    }

    [method: MethodImpl(Simd.Inline)]
    private struct FourSums(double start)
    {
        private Lanes a = Lanes.All(start);
        private Lanes b = Lanes.All(start + 1);
        private Lanes c = Lanes.All(start + 2);
        private Lanes d = Lanes.All(start + 3);

        public readonly Lanes Total
        {
            [MethodImpl(Simd.Inline)]
            get => a + b + c + d;
        }

        [MethodImpl(Simd.Inline)]
        public void Add(Lanes x)
        {
            a = Lanes.MultiplyAdd(x, x, a);
            b = Lanes.MultiplyAdd(x, x, b);
            c = Lanes.MultiplyAdd(x, x, c);
            d = Lanes.MultiplyAdd(x, x, d);
        }
    }
}
