using HrvTools.Numerics;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Effects;

namespace HrvTools.Tests;

/// <summary>
/// Expected values are from R 4.2.2: anova, kruskal.test, friedman.test, and car 3.1.1's type III Anova.
/// </summary>
public class EffectTests
{
    private const string Groups = "aaaaabbbbccc";

    private static readonly double[][] Table =
    [
        [42, 35, 30, 41],
        [55, 41, 44, 50],
        [38, 38, 25, 36],
        [61, 47, 40, 66],
        [47, 30, 33, 45],
        [33, 31, 30, 29],
        [45, 44, 35, 38],
        [29, 30, 22, 31],
        [52, 41, 41, 40],
        [60, 38, 20, 55],
        [49, 35, 28, 58],
        [70, 52, 31, 61],
    ];

    private static readonly EffectOptions Mixed = new(["Time"], "Group", "Subject", EffectTest.Anova);
    private static readonly EffectOptions Repeated = Mixed with { Between = null };
    private static readonly EffectOptions OneWay = Mixed with { Withins = [] };

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1, 1e6)]
    public void A_mixed_anova_of_unequal_groups_matches_R_in_any_unit_and_order(double scale, double shift)
    {
        var rows = Rows(Mixed).ConvertAll(row => row with { Value = row.Value * scale + shift }).ToArray();
        new SeededRandom(3).Shuffle<Observation>(rows);
        var effects = Test([.. rows], Mixed);
        Assert.Equal(["Group", "Time", "Group:Time"], effects.Select(effect => effect.Effect));
        Matches(effects[0], 1.86799953439356, 0.209624822849612, 0.293341656874266);
        Matches(effects[1], 42.27813488709438, 3.81837153482280e-10, 0.824486596093706);
        Matches(effects[2], 8.77036038766867, 2.92009350231352e-05, 0.660898433159240);
        Assert.Equal((2, 9, null), (effects[0].Df1, effects[0].Df2, effects[0].Epsilon));
        Near(6 * 0.977014826634795, effects[2].Df1, 1e-9);
        Near(27 * 0.977014826634795, effects[2].Df2, 1e-9);
        Near(1, effects[2].UncorrectedPValue / 2.40456910953117e-05, 1e-9);
    }

    [Fact]
    public void A_repeated_measures_anova_matches_R()
    {
        var effect = Test(Rows(Repeated), Repeated).Single();
        Matches(effect, 15.2489165462829, 0.000179245366104711, 0.580935084287976);
        Near(0.577769370910816, effect.Epsilon, 1e-12);
        Near(1, effect.UncorrectedPValue / 2.13439797936767e-06, 1e-9);
    }

    [Fact]
    public void A_one_way_anova_matches_R() =>
        Matches(Test(Rows(OneWay), OneWay).Single(), 0.4394850986427871, 0.6574893973509643, 0.0889738687061823);

    [Fact]
    public void The_rank_tests_match_R_with_ties()
    {
        var kruskal = Test(Rows(OneWay), OneWay with { Test = EffectTest.Rank }).Single();
        Matches(kruskal, 0.497990543735227, 0.779583659350734, 0.497990543735227 / 11);
        Assert.Contains("fewer than 5", kruskal.Notes);
        var friedman = Test(Rows(Repeated), Repeated with { Test = EffectTest.Rank }).Single();
        Matches(friedman, 19.4491525423729, 2.20738563251432e-04, 19.4491525423729 / 36);
        Assert.Equal("", friedman.Notes);
    }

    [Fact]
    public void Incomplete_subjects_are_left_out_and_named()
    {
        Observation[] extra =
        [
            new(Row(), "a", "Late", 5) { Condition = "t0" },
            .. Enumerable
                .Range(0, 4)
                .Select(t => new Observation(Row(), "d", "Null", t == 2 ? double.NaN : t) { Condition = $"t{t}" }),
        ];
        var effect = Test([.. extra, .. Rows(Mixed)], Mixed)[1];
        Assert.Equal(12, effect.N);
        Near(42.27813488709438, effect.Statistic, 1e-9);
        Assert.Contains("Late (no t1, t2, t3), Null (no t2)", effect.Notes);
        Assert.Contains("groups: d", effect.Notes);
    }

    [Fact]
    public void Doubled_cells_and_subjects_of_two_groups_are_refused()
    {
        var rows = Rows(Mixed);
        Refused(HrvError.DuplicatePartner, () => Test([.. rows, rows[5]], Mixed), "S1 in t1");
        Refused(HrvError.DuplicatePartner, () => Test([.. rows, rows[0] with { Group = "b" }], Mixed), "one Group: S0");
        Refused(HrvError.TooFewGroups, () => Test(rows.FindAll(row => row.Group == "a"), Mixed), "-Between");
    }

    [Fact]
    public void No_error_variance_gives_null_and_not_a_tiny_p()
    {
        var additive = Rows(Repeated).Select((row, i) => row with { Value = 0.1 * (i / 4) + 0.7 * (i % 4) });
        var effect = Test([.. additive], Repeated).Single();
        Assert.Equal((null, null, null), (effect.Statistic, effect.PValue, effect.EffectSize));
        Assert.Contains("do not vary", effect.Notes);
        Assert.Null(Test([.. Rows(Repeated).Take(4)], Repeated).Single().PValue);
        var constant = Rows(OneWay).ConvertAll(row => row with { Value = 0.1 });
        Assert.Null(Test(constant, OneWay).Single().PValue);
        Assert.Null(Test(constant, OneWay with { Test = EffectTest.Rank }).Single().PValue);
    }

    private static List<Observation> Rows(EffectOptions options) =>
        [
            .. from subject in Enumerable.Range(0, Table.Length)
            from time in Enumerable.Range(0, 4)
            where options.Within is not null || time == 1
            let name = options.Between is null ? "" : Groups[subject].ToString()
            select new Observation(
                Row(("Name", $"r{subject}"), ("Group", name), ("Time", $"t{time}")),
                name,
                $"S{subject}",
                Table[subject][time]
            )
            {
                Condition = options.Within is null ? "" : $"t{time}",
            },
        ];

    private static List<HrvEffect> Test(List<Observation> rows, EffectOptions options) =>
        EffectAnalysis.Test("X", rows, options, []);

    private static void Matches(HrvEffect effect, double statistic, double p, double size)
    {
        Near(1, effect.Statistic / statistic, 1e-9);
        Near(1, effect.PValue / p, 1e-9);
        Near(size, effect.EffectSize, 1e-9);
    }
}
