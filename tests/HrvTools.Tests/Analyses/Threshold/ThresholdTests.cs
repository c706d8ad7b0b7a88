using HrvTools.Analyses.Threshold;
using HrvTools.Numerics;

namespace HrvTools.Tests;

/// <summary>
/// The made ramps are autoregressive noise whose memory falls as the heart rate rises. Its covariance gives the
/// expected alpha 1 at each heart rate, and so the true crossings.
/// </summary>
public class ThresholdTests
{
    private static readonly (double Minute, double Rate)[] Whole = [(0, 90), (20, 190)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_known_crossings_are_found(bool withWarmUpAndCoolDown)
    {
        (double, double)[] session = [(0, 70), (3, 150), (5, 150), (7, 90), (10, 90), (30, 190), (33, 110), (40, 95)];
        var results = Plain
            .Range(100)
            .Select(seed => Analyze(Made(withWarmUpAndCoolDown ? session : Whole, seed)))
            .ToList();
        void Check(double level, Func<ThresholdResult, double?> found)
        {
            var truth = TrueCrossing(level);
            double[] errors = [.. results.Select(result => found(result).Value - truth)];
            Near(0, errors.Average(), 1.5);
            Assert.InRange(Sample.RootMeanSquare(errors), 0, 5);
        }

        Check(0.75, result => result.AerobicHR);
        Check(0.5, result => result.AnaerobicHR);
    }

    [Fact]
    public void Nothing_is_extrapolated()
    {
        var stoppedEarly = Analyze(Made([(0, 90), (12, 145)], 1));
        Assert.NotNull(stoppedEarly.AerobicHR);
        Assert.Null(stoppedEarly.AnaerobicHR);
        Assert.Contains("No AnaerobicHR: alpha 1 is still", stoppedEarly.Notes);
        var startedLate = Analyze(Made([(0, 140), (12, 190)], 1));
        Assert.Null(startedLate.AerobicHR);
        Assert.Contains("from the start", startedLate.Notes);
        Assert.Contains("no ramp", Analyze(Made([(0, 125), (20, 125)], 1)).Notes);
    }

    [Fact]
    public void An_alpha_that_only_hovers_at_the_level_seldom_gives_a_threshold_without_a_note()
    {
        var memory = MemoryAt(TrueCrossing(0.75));
        var results = Plain.Range(100).Select(seed => Analyze(Made(Whole, seed, _ => memory))).ToList();
        var silent = results.Count(result => result.AerobicHR is not null && !result.Notes.Contains("uncertain"));
        Assert.InRange(silent, 0, 5);
    }

    [Fact]
    public void A_dropout_in_the_ramp_is_noted_and_a_short_series_is_refused()
    {
        var series = Made(Whole, 1);
        Assert.Contains("interpolated", Analyze(series.Filter(i => i is < 700 or > 1000, series.Info)).Notes);
        Refused(HrvError.TooShort, () => Analyze(Made([(0, 90), (1.5, 120)], 1)));
    }

    private static ThresholdResult Analyze(RRSeries series) => ThresholdAnalysis.Analyze(series, new(), Workers.One);

    private static double MemoryAt(double rate) => 0.7 - 0.013 * (rate - 90);

    /// <summary>After the peak the memory is high at once, so a cool-down that was counted would show.</summary>
    private static RRSeries Made((double Minute, double Rate)[] course, int seed, Func<double, double> memoryAt = null)
    {
        var random = new SeededRandom(seed + 1);
        var peak = course.MaxBy(point => point.Rate).Minute;
        var intervals = new List<double>();
        var noise = 0.0;
        for (var minute = 0.0; minute < course[^1].Minute; minute += intervals[^1] / 60_000)
        {
            var next = Array.FindIndex(course, point => point.Minute > minute);
            var (from, to) = (course[next - 1], course[next]);
            var rate = from.Rate + (to.Rate - from.Rate) * (minute - from.Minute) / (to.Minute - from.Minute);
            var memory = minute > peak ? 0.7 : Math.Min(0.7, (memoryAt ?? MemoryAt)(rate));
            noise = memory * noise + 4 * random.NextGaussian();
            intervals.Add(60_000 / rate + noise);
        }

        return Intervals([.. intervals]);
    }

    private static double TrueCrossing(double level) =>
        MathNet.Numerics.RootFinding.Brent.FindRoot(rate => ExpectedAlpha(MemoryAt(rate)) - level, 90, 190, 1e-4);

    /// <summary>A box's expected variance is the sum of those of the responses to each independent shock.</summary>
    private static double ExpectedAlpha(double memory)
    {
        double Variance(int scale) =>
            Plain
                .Range(scale)
                .Sum(shock =>
                {
                    var size = shock == 0 ? 1 / Math.Sqrt(1 - memory * memory) : 1;
                    var response = Sample.Of(scale, i => i < shock ? 0 : size * Math.Pow(memory, i - shock));
                    return Plain.BoxVariances(response, scale, 1)[0];
                });
        return LineFit.Of(Sample.Of(13, i => Math.Log(4 + i)), Sample.Of(13, i => Math.Log(Variance(4 + i)) / 2)).Slope;
    }
}
