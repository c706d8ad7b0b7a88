using HrvTools.Numerics;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Effects;

namespace HrvTools.Tests;

/// <summary>Expected values are from R 4.2.2, with lmerTest 3.1.3 and emmeans, on the rows that Made gives.</summary>
public class MixedModelTests
{
    private static readonly EffectOptions Repeated = new(["Event", "Visit"], null, "Subject", EffectTest.Mixed);
    private static readonly EffectOptions Full = Repeated with { Between = "Group", Covariates = ["Rate", "Sex"] };

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-6, 0)]
    [InlineData(1, 1e5)]
    public void Three_factors_and_two_covariates_match_lmerTest_in_any_unit_and_order(double scale, double shift)
    {
        var rows = Made(Full, 14, 1.5, 0).ConvertAll(row => row with { Value = row.Value * scale + shift }).ToArray();
        new SeededRandom(3).Shuffle<Observation>(rows);
        var effects = EffectAnalysis.Test("Y", [.. rows], Full, []);
        Matches(
            effects,
            ("Group", 2, 10.157250, 0.028786, 0.971703),
            ("Event", 2, 38.634293, 4.829698, 0.0134225),
            ("Visit", 1, 38.532935, 1.604757, 0.212834),
            ("Rate", 1, 39.854833, 5.789092, 0.0208562),
            ("Sex", 1, 10.188566, 0.742830, 0.408583),
            ("Group:Event", 4, 38.585102, 2.155745, 0.0923751),
            ("Group:Visit", 2, 38.484221, 0.639723, 0.532955),
            ("Event:Visit", 2, 38.589589, 0.618784, 0.543857),
            ("Group:Event:Visit", 4, 38.596663, 0.424232, 0.790171)
        );
        Near(1.260806, effects[0].SubjectSD / scale, 1e-5);
        Near(0.727370, effects[0].ResidualSD / scale, 1e-5);
        Assert.Equal((14, ""), (effects[0].N, effects[0].Notes));
    }

    [Fact]
    public void A_singular_fit_matches_and_says_so()
    {
        var effects = EffectAnalysis.Test("Y", Made(Repeated, 9, 0, 1), Repeated, []);
        Matches(
            effects,
            ("Event", 2, 37, 0.867927, 0.428192),
            ("Visit", 1, 37, 4.993254, 0.0315704),
            ("Event:Visit", 2, 37, 1.030597, 0.366809)
        );
        Assert.Equal(0, effects[0].SubjectSD);
        Assert.Contains("singular", effects[0].Notes);
    }

    [Fact]
    public void A_fit_that_is_nearly_singular_matches() =>
        Matches(
            EffectAnalysis.Test("Y", Made(Repeated, 9, 0, 0), Repeated, []),
            ("Event", 2, 33.442272, 2.806436, 0.0746945),
            ("Visit", 1, 32.926226, 2.280154, 0.140577),
            ("Event:Visit", 2, 33.362051, 0.072301, 0.930396)
        );

    [Fact]
    public void Contrasts_and_marginal_means_match_emmeans()
    {
        var contrasts = EffectAnalysis
            .PostHoc("Y", Made(Full, 14, 1.5, 0), Full, [])
            .FindAll(row => row.Effect == "Event");
        (string Pair, double Difference, double Error, double Df, double Holm)[] expected =
        [
            ("e2 - e1", 0.3107041, 0.2265554, 38.90648, 0.1781003),
            ("e3 - e1", 0.7346850, 0.2381590, 38.59511, 0.0112648),
            ("e3 - e2", 0.4239809, 0.2213529, 38.40801, 0.1258160),
        ];
        Assert.Equal(expected.Select(row => row.Pair), contrasts.Select(row => $"{row.Group} - {row.Baseline}"));
        foreach (var (wanted, found) in expected.Zip(contrasts))
        {
            Near(wanted.Difference, found.MeanDifference, 1e-6);
            Near(wanted.Error, found.StandardError, 1e-6);
            Near(wanted.Df, found.DegreesOfFreedom, 1e-4);
            Near(wanted.Holm, found.HolmPValue, 1e-6);
        }

        var cell = contrasts[0].Tested.Means.Single(mean => mean is { Group: "g0", Condition: "e1 / v1" });
        Near(-0.4350204, cell.Mean, 1e-6);
        Near(1.1760498, cell.Mean + cell.Margin, 1e-5);
    }

    [Fact]
    public void Designs_that_cannot_be_estimated_are_refused()
    {
        var rows = Made(Full, 14, 1.5, 0);
        var lacking = rows.FindAll(row => row is not { Group: "g1", Condition: "e2 / v1" });
        Refused(HrvError.TooFewGroups, () => EffectAnalysis.Test("Y", lacking, Full, []), "g1 e2 v1");
        var aliased = Repeated with { Covariates = ["Visit"] };
        Refused(HrvError.InvalidInput, () => EffectAnalysis.Test("Y", rows, aliased, []), "follows from the factors");
        var exact = Made(Repeated, 9, 0, 0).ConvertAll(row => row with { Value = row.Partner![^1] });
        Refused(HrvError.TooFewGroups, () => EffectAnalysis.Test("Y", exact, Repeated, []), "no error");
    }

    private static List<Observation> Made(EffectOptions options, int subjects, double spread, int offset) =>
        Observation.Of(
            [
                .. from row in Enumerable.Range(0, 6 * subjects)
                let cell = (Subject: row / 6 + 1, Event: row / 2 % 3 + 1, Visit: row % 2 + 1)
                let square = (row + 1 + offset) * (row + 1 + offset)
                let rate = 70 + 8 * Math.Sin(3 * square)
                let own = spread * Math.Sin(7 * cell.Subject * cell.Subject + offset)
                where (square + cell.Subject) % 5 != 1
                select Row(
                    ("Subject", $"S{cell.Subject}"),
                    ("Group", $"g{cell.Subject % 3}"),
                    ("Event", $"e{cell.Event}"),
                    ("Visit", $"v{cell.Visit}"),
                    ("Sex", cell.Subject % 2 == 0 ? "f" : "m"),
                    ("Rate", rate),
                    (
                        "Y",
                        own + 0.3 * cell.Event + 0.2 * cell.Visit * (cell.Subject % 3) - 0.02 * rate + Math.Sin(square)
                    )
                ),
            ],
            "Y",
            options.Between,
            ["Subject"],
            options.Withins
        );

    private static void Matches(
        List<HrvEffect> effects,
        params (string Effect, double Df1, double Df2, double F, double P)[] expected
    )
    {
        Assert.Equal(expected.Select(row => (row.Effect, row.Df1)), effects.Select(row => (row.Effect, row.Df1)));
        foreach (var (wanted, found) in expected.Zip(effects))
        {
            Near(wanted.Df2, found.Df2, 1e-4);
            Near(wanted.F, found.Statistic, 1e-5);
            Near(wanted.P, found.PValue, 1e-6);
        }
    }
}
