using HrvTools.Numerics;
using HrvTools.Steps;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Tests;

public class WindowTests
{
    [Fact]
    public void Windows_of_time_share_no_interval_and_lose_none()
    {
        var windows = SeriesSelection.SplitByTime(Intervals(Noise(1000)), 60, 60, includePartial: true, []).ToList();
        Assert.Equal(Noise(1000), windows.SelectMany(window => window.ToArray()));
        Assert.Equal(
            Plain.Range(14).Select(i => (object)(60.0 * i)),
            windows.Select(window => window.Tags["WindowStart"])
        );
    }

    [Theory]
    [InlineData(RepairMethod.Correct)]
    [InlineData(RepairMethod.Remove)]
    public void Cleaning_off_the_ends_moves_no_window(RepairMethod method)
    {
        var series = Intervals([45000, .. Noise(290, memory: 0.9), 30000]);
        var cleaned = Read(Samples.Saved(SeriesRepair.Repair(series, new(new(), method), [], Workers.One)));
        Assert.InRange(cleaned.GetTimes()[0], 45, 47);
        Assert.Equal(
            series.GetTimes().Where(time => time is > 60 and <= 120),
            SeriesSelection.ByTime(cleaned, 60, 60, []).GetTimes()
        );
        var windows = SeriesSelection.SplitByTime(cleaned, 60, 60, includePartial: false, []);
        Assert.Equal(
            [true, false, false, false, true],
            windows.Select(window => window.Assessment.Notes.Exists(note => note.Id == "Usable"))
        );
    }

    [Fact]
    public void A_saved_part_splits_at_the_times_of_the_whole()
    {
        var series = Intervals(Noise(2000));
        var second = SeriesSelection.SplitByTime(series, 600, 600, includePartial: false, []).Last();
        var part = Read(Samples.Saved(SeriesSelection.ByTime(second, 300, null, [])));
        var windows = SeriesSelection.SplitByTime(part, 100, 100, includePartial: false, []).ToList();
        Assert.Equal([900.0, 1000.0, 1100.0], windows.Select(window => (double)window.Tags["WindowStart"]));
        Assert.Equal(
            Plain.Range(3).Select(i => series.GetTimes().Count(time => time > 900 + 100 * i && time <= 1000 + 100 * i)),
            windows.Select(window => window.Beats)
        );
    }

    [Theory]
    [InlineData(false, new[] { 4, 4, 4 })]
    [InlineData(true, new[] { 4, 4, 4, 3 })]
    public void Windows_of_beats_overlap_by_the_step(bool partial, int[] lengths) =>
        Assert.Equal(
            lengths,
            SeriesSelection.SplitByBeats(Intervals(Noise(9)), 4, 2, partial).Select(window => window.Beats)
        );

    [Fact]
    public void The_steadiest_window_is_the_earliest_of_equals_and_never_a_constant_one()
    {
        double[] x = [.. Enumerable.Repeat(800.0, 60), .. Plain.Range(200).Select(i => 800.0 + i % 2 * 50)];
        var statistics = Plain.Range(241).Select(start => Plain.Kpss(x[start..(start + 20)], 2)).ToList();
        var least = statistics.Where(double.IsFinite).Min();
        Assert.Equal(
            statistics.FindIndex(value => value < least + 1e-12),
            SeriesSelection.MostStationary(Intervals(x), 20, 2, Workers.One).History.Selection.Start
        );
        Refused(HrvError.ConstantSeries, () => SeriesSelection.MostStationary(Intervals(x[..60]), 20, 2, Workers.One));
    }
}
