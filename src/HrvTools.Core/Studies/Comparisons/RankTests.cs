using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>Wilcoxon's and Mann and Whitney's tests. Small samples get the exact distribution, ties included.</summary>
internal static class RankTests
{
    private const int MostExactPairs = 50;
    private const int MostExactProduct = 1000;

    /// <summary>
    /// The smaller rank sum, with the matched rank-biserial correlation. Changes of zero are left out.
    /// </summary>
    public static (TestOutcome Outcome, double Effect) SignedRank(double[] changes, double[] sizes)
    {
        var moved = Array.FindAll(changes, change => change != 0);
        var ranks = DoubledRanks(Array.ConvertAll(moved, Math.Abs), [.. sizes.Where((_, i) => changes[i] != 0)]);
        double total = ranks.Sum(rank => (double)rank);
        double positive = ranks.Where((_, i) => moved[i] > 0).Sum(rank => (double)rank);
        var exact = moved.Length <= MostExactPairs;
        var pValue = double.NaN;
        if (moved.Length > 0)
        {
            pValue = exact
                ? TwoSided(SubsetSums(ranks, size: null), (int)positive)
                : NormalTails(Math.Abs(positive - total / 2), ranks.Sum(rank => (double)rank * rank) / 4);
        }

        return (new(Math.Min(positive, total - positive) / 2, pValue, exact), 2 * positive / total - 1);
    }

    /// <summary>The group's U, with the rank-biserial correlation.</summary>
    public static (TestOutcome Outcome, double Effect) RankSum(double[] baseline, double[] group)
    {
        double[] pooled = [.. group, .. baseline];
        var ranks = DoubledRanks(pooled, Array.ConvertAll(pooled, Math.Abs));
        double m = group.Length;
        double n = baseline.Length;
        double own = ranks.Take(group.Length).Sum(rank => (double)rank);
        double u = own / 2 - m * (m + 1) / 2;
        var exact = m * n <= MostExactProduct;
        var variance = m * n / (m + n) * Sample.Variance(Array.ConvertAll(ranks, rank => rank / 2.0));
        var pValue = double.NaN;
        if (variance != 0 && exact)
        {
            var sumOfSmallerGroup = m <= n ? own : ranks.Sum() - own;
            pValue = TwoSided(SubsetSums(ranks, (int)Math.Min(m, n)), (int)sumOfSmallerGroup);
        }
        else if (variance != 0)
        {
            pValue = NormalTails(Math.Max(0, Math.Abs(u - m * n / 2) - 0.5), variance);
        }

        return (new(u, pValue, exact), 2 * u / (m * n) - 1);
    }

    /// <summary>Twice the mid-ranks, which makes them whole. Values that differ only by rounding are tied.</summary>
    /// <param name="values">What to rank.</param>
    /// <param name="sizes">
    /// Of the numbers that each value was made from. A small change keeps the rounding of the large values behind it.
    /// </param>
    private static int[] DoubledRanks(double[] values, double[] sizes)
    {
        bool AreTied(int low, int high) => values[high] - values[low] <= 1e-13 * (sizes[low] + sizes[high]);
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(i => values[i])];
        int[] ranks = new int[values.Length];
        for (int start = 0, end; start < order.Length; start = end)
        {
            end = start + 1;
            while (end < order.Length && AreTied(order[start], order[end]))
            {
                end++;
            }

            for (var i = start; i < end; i++)
            {
                ranks[order[i]] = start + end + 1;
            }
        }

        return ranks;
    }

    /// <summary>How many subsets, of one size or of any, have each sum.</summary>
    private static double[] SubsetSums(int[] ranks, int? size)
    {
        var most = size is { } limit ? limit * ranks.Max() : ranks.Sum();
        double[][] ways = [.. Enumerable.Range(0, (size ?? 0) + 1).Select(_ => new double[most + 1])];
        ways[0][0] = 1;
        foreach (var rank in ranks)
        {
            for (var taken = size ?? 0; taken >= (size is null ? 0 : 1); taken--)
            {
                var without = ways[size is null ? 0 : taken - 1];
                for (var sum = most; sum >= rank; sum--)
                {
                    ways[taken][sum] += without[sum - rank];
                }
            }
        }

        return ways[^1];
    }

    private static double TwoSided(double[] ways, int seen) =>
        Math.Min(1, 2 * Math.Min(ways.Take(seen + 1).Sum(), ways.Skip(seen).Sum()) / ways.Sum());

    private static double NormalTails(double distance, double variance) =>
        SpecialFunctions.Erfc(distance / Math.Sqrt(2 * variance));
}
