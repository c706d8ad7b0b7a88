using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>
/// Wilcoxon's and Mann and Whitney's tests. The p is exact, ties included, wherever it can be counted.
/// </summary>
internal static class RankTests
{
    /// <summary>
    /// The smaller rank sum, with the matched rank-biserial correlation. Changes of zero are left out.
    /// </summary>
    public static (TestOutcome Outcome, double Effect) SignedRank(double[] changes, double[] sizes, Workers workers)
    {
        var moved = Array.FindAll(changes, change => change != 0);
        var ranks = DoubledRanks(Array.ConvertAll(moved, Math.Abs), [.. sizes.Where((_, i) => changes[i] != 0)]);
        double total = ranks.Sum(rank => (double)rank);
        double positive = ranks.Where((_, i) => moved[i] > 0).Sum(rank => (double)rank);
        var exact = moved.Length > 0 ? RankSums.OfAnySubset(ranks, positive, workers) : double.NaN;
        var pValue = exact ?? NormalTails(Math.Abs(positive - total / 2), ranks.Sum(rank => (double)rank * rank) / 4);
        return (new(Math.Min(positive, total - positive) / 2, pValue, exact is not null), 2 * positive / total - 1);
    }

    /// <summary>The group's U, with the rank-biserial correlation.</summary>
    public static (TestOutcome Outcome, double Effect) RankSum(double[] baseline, double[] group, Workers workers)
    {
        double[] pooled = [.. group, .. baseline];
        var ranks = DoubledRanks(pooled, Array.ConvertAll(pooled, Math.Abs));
        double m = group.Length;
        double n = baseline.Length;
        double own = ranks.Take(group.Length).Sum(rank => (double)rank);
        double u = own / 2 - m * (m + 1) / 2;
        var variance = m * n / (m + n) * Sample.Variance(Array.ConvertAll(ranks, rank => rank / 2.0));
        var sumOfSmallerGroup = m <= n ? own : ranks.Sum(rank => (double)rank) - own;
        var exact =
            variance != 0 ? RankSums.OfSubset(ranks, (int)Math.Min(m, n), sumOfSmallerGroup, workers) : double.NaN;
        var pValue = exact ?? NormalTails(Math.Max(0, Math.Abs(u - m * n / 2) - 0.5), variance);
        return (new(u, pValue, exact is not null), 2 * u / (m * n) - 1);
    }

    public static double[] Ranks(double[] values) =>
        Array.ConvertAll(DoubledRanks(values, Array.ConvertAll(values, Math.Abs)), rank => rank / 2.0);

    /// <summary>Twice the mid-ranks, which makes them whole. Values that differ only by rounding are tied.</summary>
    /// <param name="values">What to rank.</param>
    /// <param name="sizes">
    /// Of the numbers that each value was made from. A small change keeps the rounding of the large values behind it.
    /// </param>
    public static int[] DoubledRanks(double[] values, double[] sizes)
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

    private static double NormalTails(double distance, double variance) =>
        SpecialFunctions.Erfc(distance / Math.Sqrt(2 * variance));
}
