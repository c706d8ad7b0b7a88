using HrvTools.Numerics;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Tests;

/// <summary>
/// Expected values are SciPy 1.10's, and statsmodels' for Holm. Before and During are the ARDI paper's Table 1.
/// </summary>
public class StatisticsTests
{
    private static readonly double[] Before = [0.7222, 0.5814, 0.4651, 0.8837, 0.525, 0.3864, 0.7174, 0.825];
    private static readonly double[] During = [0.8333, 0.9744, 0.7941, 0.697, 0.6571, 0.569, 0.9348, 0.444];
    private static readonly double[] Others = [0.91, 0.43, 1.27, 0.98, 1.4];

    [Theory]
    [InlineData(ComparisonTest.TTest, true, 1.08399182344187, 0.31428618742541664)]
    [InlineData(ComparisonTest.Wilcoxon, true, 11, 0.3828125)]
    [InlineData(ComparisonTest.Permutation, true, 0.0996875, 0.3046875)]
    [InlineData(ComparisonTest.Welch, false, 2.0045109727384296, 0.10002283700739195)]
    [InlineData(ComparisonTest.Student, false, 2.3632914707585475, 0.037594725221754534)]
    [InlineData(ComparisonTest.MannWhitney, false, 33, 0.06526806526806528)]
    [InlineData(ComparisonTest.Permutation, false, 0.359725, 0.046620046620046623)]
    public void Small_samples_equal_scipy(ComparisonTest test, bool paired, double statistic, double p)
    {
        var row = Compare(test, paired, Before, paired ? During : Others)[0];
        Near(statistic, row.Statistic, 1e-10);
        Near(p, row.PValue, 1e-10);
    }

    [Theory]
    [InlineData(ComparisonTest.Wilcoxon, true, 1460742.0, 1.7813259099998095e-45)]
    [InlineData(ComparisonTest.MannWhitney, false, 5429888.0, 9.566547602246063e-44)]
    public void Large_tied_samples_equal_scipy(ComparisonTest test, bool paired, double statistic, double p)
    {
        var row = Compare(
            test,
            paired,
            [.. Plain.Range(3000).Select(i => i * 37.0 % 23)],
            [.. Plain.Range(3000).Select(i => i * 11.0 % 29)]
        )[0];
        Assert.Equal((statistic, false), (row.Statistic, row.IsExact));
        Near(1, row.PValue / p, 1e-9);
        Assert.Contains("approximation", row.Notes);
    }

    [Theory]
    [InlineData(5, 300, 300, 9.39770377923032e-11)]
    [InlineData(5, 300, 250.5, 0.005525191043152504)]
    [InlineData(60, 70, 20.5, 3.2605011388455355e-05)]
    public void Larger_rank_sums_are_exact(int m, int n, double shift, double p)
    {
        var row = Compare(ComparisonTest.MannWhitney, false, Sample.Of(n, i => i), Sample.Of(m, i => i + shift))[0];
        Near(1, row.PValue / p, 1e-10);
        Assert.Equal((true, ""), (row.IsExact, row.Notes));
    }

    [Fact]
    public void Larger_signed_ranks_are_exact()
    {
        double? PValue(double[] changes) =>
            Compare(ComparisonTest.Wilcoxon, true, new double[changes.Length], changes)[0].PValue;
        Near(0.016137123087551525, PValue(Sample.Of(60, i => i % 3 == 0 ? -i - 1 : i + 1)), 1e-10);
        Near(1, PValue(Sample.Of(900, i => 1 + i % 7)) / Math.Pow(2, -899), 1e-10);
    }

    [Fact]
    public void Tied_rank_sums_equal_a_count_of_every_subset()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            int[] ranks = [.. Enumerable.Range(0, 10).Select(_ => random.Next(1, 5)).Select(root => root * root)];
            int[][] subsets =
            [
                .. Enumerable.Range(0, 1024).Select(bits => ranks.Where((_, i) => (bits >> i & 1) == 1).ToArray()),
            ];
            var seen = subsets[random.Next(1, 1023)];
            double Counted(int[][] all) =>
                Math.Min(
                    1,
                    2.0
                        * Math.Min(all.Count(x => x.Sum() <= seen.Sum()), all.Count(x => x.Sum() >= seen.Sum()))
                        / all.Length
                );
            Near(Counted(subsets), RankSums.OfAnySubset(ranks, seen.Sum(), Workers.One), 1e-10);
            Near(
                Counted(Array.FindAll(subsets, subset => subset.Length == seen.Length)),
                RankSums.OfSubset(ranks, seen.Length, seen.Sum(), Workers.One),
                1e-10
            );
        }
    }

    [Theory]
    [InlineData(0.9995, 1, 1273.2392829359044)]
    [InlineData(0.999999, 2.5, 290.52306159567325)]
    [InlineData(0.95, 1e7, 1.959964221767205)]
    [InlineData(0.999, 5e4, 3.2907213365587933)]
    [InlineData(0.2, 7, 0.2631668613520166)]
    public void The_t_quantile_equals_scipy(double level, double freedom, double t) =>
        Near(1, TQuantile.Central(level, freedom) / t, 1e-7);

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1 - 1e-15)]
    public void The_t_quantile_meets_its_closed_form_at_two_degrees(double level) =>
        Near(1, TQuantile.Central(level, 2) / (level * Math.Sqrt(2 / ((1 - level) * (1 + level)))), 1e-10);

    [Theory]
    [InlineData(ComparisonTest.Wilcoxon)]
    [InlineData(ComparisonTest.Permutation)]
    public void Small_changes_of_large_values_tie_in_every_unit(ComparisonTest test)
    {
        // Of the 64 patterns of signs, 6 are as far to this side: the 2 up, and at most one of the five 1s down.
        double[] before = [9313, 10868, 8318, 9675, 8449, 10068],
            after = [9315, 10869, 8319, 9676, 8450, 10067];
        Assert.All((double[])[1, 10, 1000, 7], unit =>
            Near(
                2 * 6 / 64.0,
                Compare(test, true, [.. before.Select(x => x / unit)], [.. after.Select(x => x / unit)])[0].PValue,
                1e-12
            )
        );
    }

    [Fact]
    public void Small_tied_samples_equal_scipy_permuting_the_ranks()
    {
        Near(
            0.0641025641025641,
            Compare(ComparisonTest.MannWhitney, false, [1, 2, 2, 3, 5, 5], [2, 4, 5, 6, 6, 9, 5])[0].PValue,
            1e-12
        );
        Near(
            0.125,
            Compare(ComparisonTest.Wilcoxon, true, new double[9], [1, 1, -1, 2, 2, 3, -3, 4, 4])[0].PValue,
            1e-12
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sampled_permutation_test_nears_the_t_test(bool paired)
    {
        double[] first = Noise(60, 1, 0),
            second = [.. Noise(60, 2, 0).Select(value => value + 8)];
        Near(
            Compare(ComparisonTest.TTest, paired, first, second)[0].PValue.Value,
            Compare(ComparisonTest.Permutation, paired, first, second)[0].PValue,
            0.01
        );
    }

    [Fact]
    public void Intervals_effects_and_the_set_point_equal_scipy()
    {
        var (paired, welch) = (
            Compare(ComparisonTest.TTest, true, Before, During)[0],
            Compare(ComparisonTest.Welch, false, Before, Others)[0]
        );
        Near(
            [
                -0.11777122517204473,
                0.3171462251720447,
                1.08399182344187 / Math.Sqrt(8),
                -1.0588308539935547,
                0.04478650521308588,
                0.7755127633327362 / 1.0588308539935547,
                0.02720477276462542,
                0.9490162132822041,
            ],
            (
                (double?[])
                    [
                        paired.ConfidenceLow,
                        paired.ConfidenceHigh,
                        paired.EffectSize,
                        paired.BaselineSlope,
                        paired.BaselineSlopePValue,
                        paired.SetPoint,
                        paired.OldhamR,
                        paired.OldhamPValue,
                    ]
            ).Cast<double>(),
            1e-8
        );
        Near(
            [5.119699826986265, -0.09836054388216192, 0.8178105438821619],
            [welch.DegreesOfFreedom.Value, welch.ConfidenceLow.Value, welch.ConfidenceHigh.Value],
            1e-8
        );
        Near(2.3632914707585475 * Math.Sqrt(1 / 8.0 + 1 / 5.0) * (1 - 3 / 43.0), welch.EffectSize, 1e-3);
    }

    [Fact]
    public void Three_groups_give_all_pairs_with_holm() =>
        Near(
            [0.4126207, 0.30006851, 0.4126207],
            Compare(ComparisonTest.Welch, false, Before, During, Others).Select(row => row.HolmPValue.Value),
            1e-7
        );

    [Fact]
    public void Equal_changes_give_no_p_value()
    {
        var row = Compare(ComparisonTest.TTest, true, [0.1, 0.7, 1.3], [0.2, 0.8, 1.4])[0];
        Assert.Equal((null, null, null), (row.PValue, row.EffectSize, row.ConfidenceLow));
    }

    private static List<HrvComparison> Compare(ComparisonTest test, bool paired, params double[][] groups) =>
        GroupComparison.Compare(
            "X",
            [
                .. groups.SelectMany(
                    (values, group) =>
                        values.Select(
                            (value, i) =>
                                new Observation(
                                    Row(("Name", $"{group} {i}")),
                                    $"G{group}",
                                    paired ? $"S{i}" : null,
                                    value
                                )
                        )
                ),
            ],
            new ComparisonOptions("Group", paired ? "Subject" : null) { Test = test }.Validated(),
            [],
            Workers.One
        );
}
