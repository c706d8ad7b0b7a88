using HrvTools.Analyses.Spectrum;
using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps;
using HrvTools.Steps.Cleaning;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

public class SeriesStepTests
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
            windows.Select(window => window.Screen().Exists(note => note.Topic == "Span"))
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
            SeriesSelection.MostStationary(Intervals(x), 20, 2, Workers.One).Info.Selection.Start
        );
        Refused(HrvError.ConstantSeries, () => SeriesSelection.MostStationary(Intervals(x[..60]), 20, 2, Workers.One));
    }

    [Fact]
    public void Differences_join_runs_unless_told_not_to()
    {
        var series = Intervals(800, 810, double.NaN, 900, 930);
        Assert.Equal([10, 90, 30], SeriesConversion.Difference(series, withinRuns: false).ToArray());
        var within = SeriesConversion.Difference(series, withinRuns: true);
        Assert.Equal([10, 30], within.ToArray());
        Assert.Equal((1, null), (within.Gaps, within.MeanRR));
    }

    [Fact]
    public void Detrending_takes_off_a_line_and_keeps_the_heart_rate()
    {
        var detrended = SeriesConversion.Detrend(Intervals([.. Plain.Range(301).Select(i => 700.0 + i)]), 500, null);
        Near(new double[301], detrended.ToArray(), 1e-6);
        Near(60000 / 850.0, TimeDomainAnalysis.Analyze(detrended, 1).MeanHR, 1e-9);
    }

    [Theory]
    [InlineData(SeriesModel.Fgn, 0.2)]
    [InlineData(SeriesModel.Fgn, 0.85)]
    [InlineData(SeriesModel.Arfima, 0.8)]
    public void Noises_have_their_exact_covariance(SeriesModel model, double hurst)
    {
        var (runs, d) = (
            Plain
                .Range(6000)
                .Select(seed =>
                    Synthetic(
                            new()
                            {
                                Model = model,
                                Hurst = hurst,
                                D = hurst - 0.5,
                                Beats = 20,
                                Seed = seed,
                                Raw = true,
                            }
                        )
                        .ToArray()
                )
                .ToList(),
            hurst - 0.5
        );
        Func<double, double> gamma = MathNet.Numerics.SpecialFunctions.Gamma;
        Assert.All((int[])[0, 1, 5, 19], lag =>
            Near(
                model == SeriesModel.Fgn
                    ? (
                        Math.Pow(lag + 1, 2 * hurst)
                        - 2 * Math.Pow(lag, 2 * hurst)
                        + Math.Pow(Math.Abs(lag - 1), 2 * hurst)
                    ) / 2
                    : gamma(lag + d) * gamma(1 - d) / (gamma(lag - d + 1) * gamma(d)),
                runs.Average(run => run[0] * run[lag]),
                0.055
            )
        );
    }

    [Fact]
    public void Maps_follow_their_equations()
    {
        double[] henon = Synthetic(new() { Model = SeriesModel.Henon, Raw = true }).ToArray(),
            logistic = Synthetic(new() { Model = SeriesModel.Logistic, Raw = true }).ToArray();
        Near(henon[2..], Plain.Range(998).Select(i => 1 - 1.4 * henon[i + 1] * henon[i + 1] + 0.3 * henon[i]), 1e-12);
        Near(logistic[1..], logistic[..^1].Select(x => 4 * x * (1 - x)), 1e-12);
    }

    [Fact]
    public void The_heart_has_the_rate_and_breath_asked_for()
    {
        var heart = Synthetic(
            new()
            {
                HeartRate = 62,
                BreathingRate = 18,
                Beats = 3000,
            }
        );
        Near(62, 60000 / heart.ToArray().Mean(), 1e-9);
        Near(0.3, SpectrumAnalysis.Analyze(heart, new(), Workers.One).HfPeak, 0.005);
    }
}
