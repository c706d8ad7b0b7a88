using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps.Cleaning;
using HrvTools.Steps.Editing;

namespace HrvTools.Tests;

public class EditingTests
{
    private static readonly DetectionOptions[] Rules =
    [
        new(),
        new() { UsesLabels = false },
        new() { Rule = ArtifactRule.PercentChange },
        new()
        {
            Rule = ArtifactRule.Range,
            GivenMinInterval = 700,
            GivenMaxInterval = 900,
        },
    ];

    [Fact]
    public void Edits_refer_to_the_series_as_it_came_in_whatever_their_order()
    {
        var series = Intervals(1000, 400, 600, 2000, 1000, 1000, 1000, 1000);
        BeatEdit[] edits =
        [
            new("a", EditAction.Delete, 1.42),
            new("b", EditAction.Add, 2.9),
            new("c", EditAction.Label, 5, Label: 'V'),
            new("d", EditAction.Exclude, 6.2, 6.5),
        ];
        foreach (var edited in new[] { Edit(series, edits), Edit(series, [.. Enumerable.Reverse(edits)]) })
        {
            Near([1000, 1000, 900, 1100, 1000, 1000, 1000], edited.ToArray(), 1e-9);
            Near([1, 2, 2.9, 4, 5, 6, 8], edited.GetTimes(), 1e-9);
            Assert.Equal(["", "", "N", "", "V", "", ""], edited.GetLabels());
            Assert.Equal([6], edited.GetGapIndices());
            Assert.EndsWith(
                "4 edits (1 beat added, 1 beat deleted, 1 beat labelled, 1 interval excluded)",
                edited.Steps
            );
        }
    }

    [Fact]
    public void Deleting_a_beat_at_an_end_or_a_gap_drops_its_interval()
    {
        var series = Intervals(900, 1100, 1000, double.NaN, 800, 1200);
        var edited = Edit(series, [.. new[] { 0.0, 3, 6 }.Select(time => new BeatEdit("a", EditAction.Delete, time))]);
        Assert.Equal([1100.0, 800], edited.ToArray());
        Near([2, 4.8], edited.ElapsedTimes(), 1e-9);
        Assert.Equal(1, edited.Gaps);
    }

    [Theory]
    [InlineData(EditAction.Delete, 1.5, HrvError.InvalidInput)]
    [InlineData(EditAction.Label, 99, HrvError.InvalidInput)]
    [InlineData(EditAction.Add, 1.01, HrvError.InvalidInput)]
    [InlineData(EditAction.Add, 99, HrvError.InvalidInput)]
    [InlineData(EditAction.Label, 2, HrvError.AmbiguousInput)]
    [InlineData(EditAction.Delete, 2, HrvError.AmbiguousInput)]
    [InlineData(EditAction.Add, 4.5, HrvError.AmbiguousInput)]
    [InlineData(EditAction.Label, 4, HrvError.AmbiguousInput)]
    public void A_stray_or_conflicting_edit_is_named(EditAction action, double time, HrvError error)
    {
        BeatEdit[] others = [new("a", EditAction.Label, 2, Label: 'V'), new("b", EditAction.Exclude, 3.5, 4.5)];
        var series = Intervals(1000, 1000, 1000, 1000, 1000, 1000);
        Refused(error, () => Edit(series, [.. others, new("row 3", action, time)]), "row 3");
    }

    [Fact]
    public void No_rule_flags_moves_or_removes_an_accepted_beat()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var series = Intervals([.. Noise(120, seed).Select(x => random.Next(6) == 0 ? random.Next(200, 1900) : x)]);
            var accepted = series.GetTimes().Where(_ => random.Next(5) == 0).ToArray();
            var edited = Edit(series, [.. accepted.Select(time => new BeatEdit("a", EditAction.Label, time))]);
            foreach (var rule in Rules)
            {
                Assert.Empty(Find(edited, rule).Select(artifact => artifact.Time).Intersect(accepted));
                foreach (var method in new[] { RepairMethod.Correct, RepairMethod.Remove })
                {
                    var repaired = SeriesRepair.Repair(
                        edited,
                        new(rule, method, RepairOptions.DefaultMaxMissed),
                        [],
                        Workers.One
                    );
                    var beats = repaired
                        .GetTimes()
                        .Concat(Enumerable.Range(0, repaired.Beats).Select(repaired.StartOf));
                    Assert.All(accepted, time => Assert.Contains(beats, beat => Math.Abs(beat - time) < 1e-9));
                }
            }
        }
    }

    [Fact]
    public void A_rejected_beat_is_an_artefact_and_the_others_are_still_judged()
    {
        double[] steady = [.. Enumerable.Repeat(800.0, 20)];
        var edited = Edit(
            Intervals([.. steady, 500, 1100, .. steady]),
            new BeatEdit("a", EditAction.Label, 4, Label: 'V')
        );
        foreach (var found in Rules.Select(rule => Find(edited, rule)))
        {
            Assert.Equal((4, 2, "V"), (found[0].Index, found[0].Span, found[0].Label));
            Assert.Equal(20, found[1].Index);
        }
    }

    private static RRSeries Edit(RRSeries series, params BeatEdit[] edits) =>
        SeriesEditor.Edit(series, [.. edits], [], Workers.One);

    private static List<RRArtifact> Find(RRSeries series, DetectionOptions rule) =>
        ArtifactFinder.Find(series, rule, Workers.One).Artifacts;
}
