using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>
/// Tests of a mean difference against every rearrangement of the data, or a seeded sample if there are too many.
/// </summary>
internal static class PermutationTests
{
    private const int MostExact = 1 << 20;
    private const int Draws = 99_999;

    public static TestOutcome Paired(double[] changes, double scale, int seed, Workers workers)
    {
        // Flipping signs is choosing the subset that stays positive.
        var sizes = Array.ConvertAll(changes, Math.Abs);
        var random = new SeededRandom(seed);
        var tails = new Tails(
            changes.Where(change => change > 0).Sum(),
            scale,
            Math.Pow(2, changes.Length) <= MostExact
        );
        tails.Fill(sizes, null, () => sizes.Sum(size => random.Next(2) * size), workers);
        return tails.Outcome(Sample.Mean(changes));
    }

    public static TestOutcome Unpaired(double[] baseline, double[] group, int seed, Workers workers)
    {
        // The smaller group's sum orders the rearrangements as the difference does.
        var groupIsSmaller = group.Length <= baseline.Length;
        var few = groupIsSmaller ? group : baseline;
        var many = groupIsSmaller ? baseline : group;
        var pooled = Sample.Centered([.. few, .. many]);
        var random = new SeededRandom(seed);
        var tails = new Tails(
            pooled.Take(few.Length).Sum(),
            few.Concat(many).Sum(Math.Abs),
            SpecialFunctions.BinomialLn(pooled.Length, few.Length) <= Math.Log(MostExact)
        );
        tails.Fill(
            pooled,
            few.Length,
            () =>
            {
                random.Shuffle(pooled.AsSpan());
                return Sample.Sum(pooled.AsSpan(0, few.Length));
            },
            workers
        );
        return tails.Outcome(Sample.Mean(group) - Sample.Mean(baseline));
    }

    /// <summary>
    /// Sums tie if they differ only by the rounding of the raw values, whose sizes add up to the scale.
    /// </summary>
    private sealed class Tails(double seen, double scale, bool exact)
    {
        private double atMost;
        private double atLeast;
        private double total;

        public void Fill(double[] values, int? size, Func<double> draw, Workers workers)
        {
            if (exact)
            {
                CountSubsets(values, 0, size, 0);
                return;
            }

            Count(seen);
            for (var i = 0; i < Draws; i++)
            {
                workers.ThrowIfStopped();
                Count(draw());
            }
        }

        public TestOutcome Outcome(double statistic) =>
            new(statistic, Math.Min(1, 2 * Math.Min(atMost, atLeast) / total), exact);

        private void CountSubsets(double[] values, int from, int? left, double sum)
        {
            if (left is null or 0)
            {
                Count(sum);
            }

            for (var next = from; left != 0 && next <= values.Length - (left ?? 1); next++)
            {
                CountSubsets(values, next + 1, left - 1, sum + values[next]);
            }
        }

        private void Count(double sum)
        {
            atMost += sum <= seen + 1e-14 * scale ? 1 : 0;
            atLeast += sum >= seen - 1e-14 * scale ? 1 : 0;
            total++;
        }
    }
}
