using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Steps;
using HrvTools.Steps.Cleaning;
using HrvTools.Steps.Editing;

namespace HrvTools.Tests;

public class IrregularRhythmTests
{
    private static readonly double[] Episode = [.. Fixtures.Noise(300), .. Erratic(400), .. Fixtures.Noise(300, 2)];

    [Fact]
    public void AnEpisodeIsPlacedToWithinHalfAWindow()
    {
        var (start, count) = Assert.Single(Find(Episode));
        Assert.InRange(start, 300 - 32, 300 + 32);
        Assert.InRange(start + count, 700 - 32, 700 + 32);
    }

    [Fact]
    public void NineInTenSingleMinutesAreFound() =>
        Assert.InRange(Enumerable.Range(0, 200).Count(seed => Find(Erratic(90, seed)).Count == 1), 180, 200);

    [Theory]
    [InlineData(500, 1100)]
    [InlineData(800, 500, 1100)]
    [InlineData(800, 1000, 1150, 900, 650)]
    [InlineData(600, 750, 950, 1150, 1200, 1000, 800, 650)]
    public void ACycleIsSpared(params int[] cycle) =>
        Assert.Empty(Find([.. Fixtures.Noise(2000).Select((noise, i) => cycle[i % cycle.Length] + noise - 800)]));

    [Fact]
    public void BigeminyWithDropoutsIsSpared() =>
        Assert.Empty(
            Find([.. Fixtures.Noise(2000).Select((noise, i) => i % 11 == 5 ? double.NaN : noise - 300 + i % 2 * 600)])
        );

    [Fact]
    public void FrequentEctopicBeatsAtRandomAreSpared()
    {
        var random = new Random(1);
        var beats = Fixtures
            .Noise(3000)
            .SelectMany(value => random.NextDouble() < 0.3 ? new[] { value - 300, value + 300 } : [value]);
        Assert.Empty(Find([.. beats]));
    }

    [Fact]
    public void OrdinaryNoiseIsSpared() => Assert.Empty(Find(Fixtures.Noise(100_000, memory: 0)));

    [Fact]
    public void AShortGapIsBridgedAndALongOneIsNot()
    {
        var series = Fixtures.Intervals(Erratic(600));
        Stretch[] Search(Func<int, bool> keep) => IrregularRhythm.Search(series.Filter(keep, series.Info));
        Assert.Single(Search(i => i % 25 != 10));
        Assert.Equal(2, Search(i => i is < 250 or > 350).Length);
    }

    [Fact]
    public void APartTooShortToJudgeKeepsItsShareOfTheStretch()
    {
        var series = Fixtures.Intervals(Episode);
        var window = series.Slice(400, 100, series.Info).Slice(10, 20, series.Info);
        Assert.Equal([(0, 20)], IrregularRhythm.Find(window));
        Assert.StartsWith("20 of 20", Assert.Single(window.Assessment.Notes).Message);
        Assert.Equal([(100, 5)], IrregularRhythm.Find(series.Filter(i => i is < 100 or >= 500 and < 505, series.Info)));
        Assert.Empty(series.Slice(0, 200, series.Info).Assessment.Notes);
    }

    [Fact]
    public void APartTooShortToJudgeKeepsItsVerdictThroughRepairAndEditing()
    {
        var series = Fixtures.Intervals(Episode);
        var window = series.Slice(400, 20, series.Info);
        Assert.Equal([(0, 20)], IrregularRhythm.Find(SeriesRepair.Repair(window, new(new()), [], Workers.One)));
        var deletion = new BeatEdit("a", EditAction.Delete, window.ElapsedTimes()[5]);
        Assert.Equal([(0, 19)], IrregularRhythm.Find(SeriesEditor.Edit(window, [deletion], [], Workers.One)));
    }

    [Fact]
    public void ADropoutInAStretchIsNeverFilled()
    {
        var series = Fixtures.Intervals([.. Episode[..500], 8000, .. Episode[500..]]);
        var repaired = SeriesRepair.Repair(series, new(new(), MaxMissed: 20), [], Workers.One);
        Assert.Equal((Episode.Length, 1), (repaired.Beats, repaired.Gaps));
    }

    [Fact]
    public void ADogIsNotJudged()
    {
        var adult = Fixtures.Intervals(Episode);
        var notes = new NoteList();
        Assert.NotEmpty(IrregularRhythm.Find(adult));
        Assert.Empty(IrregularRhythm.List(adult.With(adult.Info with { Population = Population.Dog }), notes));
        Assert.Contains("not judged", Assert.Single(notes).Message);
    }

    [Fact]
    public void NothingRegularIsAnError() =>
        Fixtures.Refused(HrvError.EmptySelection, () => SeriesSelection.Regular(Fixtures.Intervals(Erratic(300)), []));

    private static List<(int Start, int Count)> Find(double[] intervals) =>
        IrregularRhythm.Find(Fixtures.Intervals(intervals));

    /// <summary>Independent, skewed intervals around 650 ms that vary by 20%.</summary>
    private static double[] Erratic(int count, int seed = 1) =>
        [.. Fixtures.Noise(count, seed, memory: 0).Select(noise => 650 * Math.Exp(0.2 * (noise - 800) / 30))];
}
