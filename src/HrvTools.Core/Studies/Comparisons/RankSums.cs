using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>
/// Exact two-sided p-values of rank sums, or null where counting would take too long. Only the nearer tail is
/// counted, so the smaller the p, the larger the samples can be.
/// </summary>
internal static class RankSums
{
    // About a second's work. A count and not a clock, so that every machine gives the same p.
    private const long MostAdditions = 2_000_000_000;
    private const int AdditionsInAStep = 50;
    private const long MostCells = 1 << 24;

    // Counting in this unit doubles the range of exponents before a count overflows.
    private const double One = 1e-300;

    /// <summary>Each rank is in the sum or not, at even odds.</summary>
    public static double? OfAnySubset(int[] ranks, double seen, Workers workers)
    {
        var unit = CommonDivisor(ranks);
        var limit = (long)Math.Min(seen, ranks.Sum(rank => (double)rank) - seen) / unit;
        int[] steps = [.. ranks.Select(rank => rank / unit).Where(step => step <= limit).OrderBy(step => step)];
        var counts = new long[steps.Length];
        long reach = 0;
        for (var i = 0; i < steps.Length; i++)
        {
            counts[i] = Math.Min(reach, limit - steps[i]) + 1;
            reach += steps[i];
        }

        if (limit >= MostCells || counts.Sum() > MostAdditions)
        {
            return null;
        }

        var ways = new double[limit + 1];
        ways[0] = One;
        for (var i = 0; i < steps.Length; i++)
        {
            workers.ThrowIfStopped();
            AddShifted(ways, ways, steps[i], (int)counts[i]);
        }

        return TwoSided(ways, ranks.Length * Math.Log(2));
    }

    /// <summary>The sum is of <paramref name="size"/> ranks, drawn at random.</summary>
    public static double? OfSubset(int[] ranks, int size, double seen, Workers workers)
    {
        // Turning the ranks over makes the upper tail the lower.
        var sign = seen > size * ranks.Average() ? -1 : 1;
        int[] sorted = [.. ranks.Select(rank => sign * rank).OrderBy(rank => rank)];
        var unit = CommonDivisor(sorted.Select(rank => rank - sorted[0]));
        var limit = (long)(sign * seen - sorted.Take(size).Sum(rank => (double)rank)) / unit;
        if ((size + 1.0) * (limit + 1) > MostCells)
        {
            return null;
        }

        var steps = Steps(Array.ConvertAll(sorted, rank => (rank - sorted[0]) / unit), size, limit);
        long additions = 0;
        foreach (var step in steps)
        {
            additions += step.Count + AdditionsInAStep;
            if (additions > MostAdditions)
            {
                return null;
            }
        }

        // ways[k][e] counts the choices of k ranks whose sum exceeds the least possible by e.
        double[][] ways = [.. Enumerable.Range(0, size + 1).Select(_ => new double[limit + 1])];
        ways[0][0] = One;
        foreach (var (taken, shift, count) in steps)
        {
            workers.ThrowIfStopped();
            AddShifted(ways[taken], ways[taken + 1], shift, count);
        }

        return TwoSided(ways[size], SpecialFunctions.BinomialLn(ranks.Length, size));
    }

    /// <summary>Each way to take a rank after some others, with the sums that can still end within the limit.</summary>
    private static IEnumerable<(int Taken, int Shift, int Count)> Steps(int[] ranks, int size, long limit)
    {
        var below = new long[ranks.Length + 1];
        for (var i = 0; i < ranks.Length; i++)
        {
            below[i + 1] = below[i] + ranks[i];
        }

        long Excess(int from, int count, int place) =>
            below[from + count] - below[from] - (below[place + count] - below[place]);
        for (var i = 0; i < ranks.Length; i++)
        {
            var fewest = Math.Max(0, size - (ranks.Length - i));
            for (var taken = Math.Min(i, size - 1); taken >= fewest; taken--)
            {
                var room = limit - Excess(i, size - taken, taken);
                if (room < 0)
                {
                    break;
                }

                var reach = Excess(i - taken, taken, 0);
                yield return (taken, ranks[i] - ranks[taken], (int)Math.Min(room, reach) + 1);
            }
        }
    }

    /// <summary>From the top down, so that the source may be the target.</summary>
    [MethodImpl(Simd.Hot)]
    private static void AddShifted(double[] source, double[] target, int shift, int count)
    {
        while (count >= Simd.Width)
        {
            count -= Simd.Width;
            var sum = new Vector<double>(source, count) + new Vector<double>(target, count + shift);
            sum.CopyTo(target, count + shift);
        }

        for (var i = count - 1; i >= 0; i--)
        {
            target[i + shift] += source[i];
        }
    }

    /// <summary>The ways end at the sum seen. With ties, the tail beyond it can be the smaller one.</summary>
    private static double? TwoSided(double[] ways, double logOfAllWays)
    {
        double Share(double count) => Math.Exp(Math.Log(count) - Math.Log(One) - logOfAllWays);
        var below = ways.Take(ways.Length - 1).Sum();
        var atMost = below + ways[^1];
        return Portable.IsFinite(atMost) ? Math.Min(1, 2 * Math.Min(Share(atMost), 1 - Share(below))) : null;
    }

    private static int CommonDivisor(IEnumerable<int> values) =>
        (int)Math.Max(1, values.Aggregate(0L, (divisor, value) => Euclid.GreatestCommonDivisor(divisor, value)));
}
