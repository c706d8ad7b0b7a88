using HrvTools.Analyses.AlphaC;
using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps.Cleaning;
using HrvTools.Synthesis;

namespace HrvTools.Tests;

public class CleaningTests
{
    private static readonly double[] Clean = [.. Plain.Range(200).Select(i => 800 + 40 * Math.Sin(i / 3.0))];

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(197)]
    public void Each_kind_is_found_and_undone_anywhere(int at)
    {
        var (a, b) = (Clean[at], Clean[at + 1]);
        foreach (
            var (kind, faulty) in ((ArtifactKind, double[])[])
                [
                    (ArtifactKind.Ectopic, [0.65 * a, 0.35 * a + b]),
                    (ArtifactKind.Missed, [a + b]),
                    (ArtifactKind.Extra, [0.3 * a, 0.7 * a, b]),
                ]
        )
        {
            var series = Intervals([.. Clean[..at], .. faulty, .. Clean[(at + 2)..]]);
            var artifact = Assert.Single(Find(series));
            Assert.Equal((at, kind), (artifact.Index, artifact.Kind));
            var repaired = Repair(series).ToArray();
            Near(Clean, repaired, 8);
            Near(Clean.Sum(), repaired.Sum(), 1e-6);
            Assert.Equal([.. Clean[..at], .. Clean[(at + 2)..]], [.. repaired[..at], .. repaired[(at + 2)..]]);
        }
    }

    [Theory]
    [InlineData(90, 0.7, ArtifactKind.Short)]
    [InlineData(90, 1.4, ArtifactKind.Long)]
    public void A_lone_outlier_is_replaced_and_the_clock_stays(int at, double factor, ArtifactKind kind)
    {
        var series = Intervals([.. Clean.Select((value, i) => i == at ? value * factor : value)]);
        Assert.Equal([(at, kind)], Find(series).Select(artifact => (artifact.Index, artifact.Kind)));
        Near(Clean, Repair(series).ToArray(), 15);
        Assert.Equal(series.Duration, Repair(series).Duration);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(440)]
    [InlineData(1250)]
    [InlineData(1600)]
    [InlineData(2900)]
    public void An_odd_first_or_last_interval_is_cut_off(double odd)
    {
        var opening = Repair(Intervals([odd, .. Clean]));
        Assert.Equal(Clean, opening.ToArray());
        Near((odd + Clean[0]) / 1000, opening.GetTimes()[0], 1e-9);
        Assert.Equal(Clean, Repair(Intervals([.. Clean, odd])).ToArray());
    }

    [Fact]
    public void A_sudden_slowing_that_fades_is_left_alone()
    {
        double[] slowing = [300, 260, 180, 100, 40];
        Assert.Empty(Find(Intervals([.. Clean.Select((value, i) => value + slowing.ElementAtOrDefault(i - 90))])));
    }

    [Fact]
    public void A_small_step_is_ectopic_only_among_clear_ectopic_beats()
    {
        double[] WithEarlyBeats(double[] intervals, double share, params int[] places) =>
            [
                .. intervals.Select(
                    (value, i) => value + 800 * share * (places.Count(at => at + 1 == i) - places.Count(at => at == i))
                ),
            ];
        double[] quiet =
        [
            .. Clean.Select(
                (value, i) =>
                    value
                    * (
                        i switch
                        {
                            105 => 0.91,
                            106 => 1.02,
                            _ => 1,
                        }
                    )
            ),
        ];
        Assert.Empty(Find(Intervals(quiet)));
        var busy = WithEarlyBeats(quiet, 0.3, [.. Plain.Range(18).Select(k => 10 + 10 * k)]);
        Assert.Contains(105, Find(Intervals(busy)).Select(artifact => artifact.Index));
    }

    [Fact]
    public void A_long_run_of_impossible_intervals_is_a_gap()
    {
        var repaired = Repair(Intervals([.. Clean, .. Enumerable.Repeat(10_000.0, 120), .. Clean]));
        Assert.Equal([.. Clean, .. Clean], repaired.ToArray());
        Assert.Equal([200], repaired.GetGapIndices());
    }

    [Fact]
    public void Fibrillation_is_not_smoothed()
    {
        var random = new Random(5);
        double[] chaos = [.. Plain.Range(600).Select(_ => 400 + 600 * random.NextDouble())];
        Assert.Equal(chaos, Repair(Intervals(chaos)).ToArray());
    }

    [Fact]
    public void Many_patches_add_no_variability_and_take_away_only_their_own()
    {
        var random = new Random(3);
        double[] sinus = [.. Plain.Range(2000).Select(_ => 800 + 40 * (random.NextDouble() - 0.5))];
        double[] faulty =
        [
            .. sinus.Select(
                (value, i) =>
                    value
                    + (i % 10) switch
                    {
                        4 => -250,
                        5 => 250,
                        _ => 0,
                    }
            ),
        ];
        double Rmssd(double[] x) => Math.Sqrt(x.Zip(x.Skip(1), (a, b) => (b - a) * (b - a)).Average());
        // Three steps in ten touch a patch.
        Assert.InRange(Rmssd(Repair(Intervals(faulty)).ToArray()) / Rmssd(sinus), Math.Sqrt(0.7), 1);
    }

    [Fact]
    public void Several_missed_beats_are_filled_but_a_dropout_is_a_gap()
    {
        var series = Intervals([
            .. Clean[..50],
            Clean[50..54].Sum(),
            Clean[54..56].Sum(),
            .. Clean[56..120],
            Clean[120..140].Sum(),
            .. Clean[140..],
        ]);
        var repaired = Repair(series);
        Near([.. Clean[..120], .. Clean[140..]], repaired.ToArray(), 15);
        Assert.Equal([120], repaired.GetGapIndices());
        Assert.Equal(series.Duration, repaired.Duration);
        Near(100.0 * 7 / 181, repaired.CorrectedPercent, 1e-9);
    }

    [Fact]
    public void A_run_of_missed_beats_of_any_length_is_found() =>
        Assert.All(Enumerable.Range(1, 15), run =>
            Assert.Equal(
                Enumerable.Range(80, run),
                Find(
                        Intervals([
                            .. Clean[..80],
                            .. Clean[80..(80 + 2 * run)].Chunk(2).Select(pair => pair.Sum()),
                            .. Clean[(80 + 2 * run)..],
                        ])
                    )
                    .Select(artifact => artifact.Index)
            )
        );

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.3)]
    public void A_run_of_beats_counted_twice_is_undone(double share) => Assert.All(Enumerable.Range(1, 15), run =>
        {
            var split = Clean[80..(80 + run)].SelectMany(beat => (double[])[share * beat, (1 - share) * beat]);
            Near(Clean, Repair(Intervals([.. Clean[..80], .. split, .. Clean[(80 + run)..]])).ToArray(), 1e-9);
        });

    [Fact]
    public void A_smooth_surge_to_twice_the_rate_is_left_alone() =>
        Assert.Empty(
            Find(Intervals([.. Plain.Range(450).Select(i => Math.Clamp(180 + 30.0 * Math.Abs(i - 225), 480, 950))]))
        );

    [Fact]
    public void A_fragment_is_not_blown_up_into_a_beat() =>
        Assert.Equal(
            [850, 850, 600, 850],
            SeriesRepair
                .Repair(Intervals(850, 850, 250, 600, 850), new(new() { Rule = ArtifactRule.Range }), [], Workers.One)
                .ToArray()
        );

    [Fact]
    public void Unbroken_bigeminy_is_found() =>
        Assert.Equal(
            Plain.Range(100).Select(i => 2 * i),
            Find(Intervals([.. Clean.Select((value, i) => value * (i % 2 == 0 ? 0.7 : 1.3))]))
                .Select(artifact => artifact.Index)
        );

    [Fact]
    public void Slow_deep_breathing_is_left_alone() =>
        Assert.Empty(
            Find(
                Synthetic(
                    new()
                    {
                        BreathingRate = 4,
                        BreathingAmplitude = 200,
                        Deviation = 15,
                        Beats = 3000,
                    }
                )
            )
        );

    [Fact]
    public void Indices_come_back_within_three_percent()
    {
        foreach (var seed in Plain.Range(10))
        {
            var options = new SynthesisOptions { Beats = 2000, Seed = seed };
            var (clean, repaired) = (
                Synthetic(options),
                Repair(Synthetic(options with { Ectopic = 8, Missed = 6, Extra = 6 }))
            );
            Func<RRSeries, double?>[] indices =
            [
                one => TimeDomainAnalysis.Analyze(one, new(), Workers.One).Rmssd,
                one => TimeDomainAnalysis.Analyze(one, new(), Workers.One).Sdnn,
                one => AlphaCAnalysis.Analyze(one, Workers.One).AlphaC,
            ];
            Assert.All(indices, index => Near(1, index(repaired) / index(clean), 0.03));
        }
    }

    [Fact]
    public void Repair_of_any_mess_keeps_time_rising_and_good_intervals_whole()
    {
        foreach (var random in Plain.Range(300).Select(seed => new Random(seed)))
        {
            var series = Intervals([
                .. Noise(60, random.Next())
                    .Select(value =>
                        random.Next(30) switch
                        {
                            0 => double.NaN,
                            < 7 => value * Math.Exp(3.5 * random.NextDouble() - 1.7),
                            _ => value,
                        }
                    ),
            ]);
            var (repaired, flagged) = (
                Repair(series),
                Find(series).SelectMany(artifact => Enumerable.Range(artifact.Index, artifact.Span)).ToHashSet()
            );
            Assert.All(Sample.Steps(repaired.Times), step => Assert.True(step > 0));
            Assert.Equal(
                series.ToArray().Where((_, i) => !flagged.Contains(i)),
                repaired.ToArray().Where((_, i) => !repaired.Mark(i).Corrected)
            );
        }
    }

    [Theory]
    [InlineData(ArtifactRule.Range, new[] { 800.0, 810, 1100, 805, 790 })]
    [InlineData(ArtifactRule.PercentChange, new[] { 800.0, 810, 805, 790 })]
    public void Plain_rules_remove_and_leave_gaps(ArtifactRule rule, double[] kept)
    {
        var repaired = SeriesRepair.Repair(
            Intervals(800, 810, 1100, 805, 250, 790),
            new(new() { Rule = rule }, RepairMethod.Remove),
            [],
            Workers.One
        );
        Assert.Equal(kept, repaired.ToArray());
        Assert.Equal(6 - kept.Length, repaired.Gaps);
        Near(100.0 * (6 - kept.Length) / 6, repaired.CorrectedPercent, 1e-9);
    }

    [Theory]
    [InlineData(Population.Adult, 'V')]
    [InlineData(Population.Dog, default(char))]
    public void No_beats_are_made_up_for_a_dropout_after_an_early_beat(Population population, char label)
    {
        var builder = new SeriesBuilder();
        double[] intervals = [.. Clean[..100], 450, 60000, .. Clean[102..]];
        char Label(int beat) => label == default || beat == 101 ? label : 'N';
        foreach (var i in Plain.Range(intervals.Length))
        {
            builder.Add(intervals[i], new(new(Label(i + 1)), RunStart: new(Label(i))));
        }

        var series = builder.Build(new("test", "made") { Population = population });
        Assert.Equal([.. Clean[..100], .. Clean[102..]], Repair(series).ToArray());
        Assert.Equal([100], Repair(series).GetGapIndices());
        Assert.Equal(EditAction.Exclude, Assert.Single(Find(series)).Action);
    }

    [Fact]
    public void A_gap_across_a_boundary_counts_in_each_window_by_its_share()
    {
        // The intervals that end at 91 to 130 s are removed: 10 of the first window's 100, and 30 of the second's.
        var steady = Intervals([.. Enumerable.Repeat(1000.0, 300)]);
        static bool IsKept(int i) => i is < 90 or >= 130 and < 280;
        var history = steady.History.WithRemoved(steady.GetTimes().Where((_, i) => !IsKept(i)));
        var cleaned = steady.Filter(IsKept, steady.Info.With(history));
        IEnumerable<RRSeries> Windows(RRSeries series, int seconds) =>
            HrvTools.Steps.SeriesSelection.SplitByTime(series, seconds, seconds, includePartial: false, []);
        Near([10, 30, 20], Windows(cleaned, 100).Select(window => window.CorrectedPercent), 1e-9);
        var halves = Windows(cleaned, 100).SelectMany(window => Windows(window, 50));
        Near([0, 20, 60, 0, 0, 40], halves.Select(window => window.CorrectedPercent), 1e-9);
    }

    private static List<RRArtifact> Find(RRSeries series) => ArtifactFinder.Find(series, new(), Workers.One).Artifacts;

    private static RRSeries Repair(RRSeries series) => SeriesRepair.Repair(series, new(new()), [], Workers.One);
}
