using HrvTools.Analyses.Breathing;
using HrvTools.Analyses.Spectrum;
using HrvTools.Beats;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Signals;
using HrvTools.Steps;
using HrvTools.Synthesis;

namespace HrvTools.Tests;

public class BreathingTests
{
    [Theory]
    [InlineData(Population.Adult, 800, 14.3, 40)]
    [InlineData(Population.Adult, 1000, 5.5, 100)]
    [InlineData(Population.Adult, 400, 45, 5)]
    [InlineData(Population.Infant, 420, 48, 10)]
    [InlineData(Population.Rat, 170, 90, 3)]
    [InlineData(Population.Mouse, 100, 160, 2)]
    public void A_sine_gives_its_rate_and_twice_its_amplitude(
        Population population,
        double mean,
        double rate,
        double size
    )
    {
        var result = Analyze(Made(t => mean + size * Wave(rate, t), population: population));
        Near(rate, result.BreathingRate, 0.01 * rate);
        Near(2 * size, result.Rsa, 0.06 * size);
    }

    [Theory]
    [InlineData(49)]
    [InlineData(54)]
    public void A_series_shorter_than_a_window_gives_the_same_swing(double seconds) =>
        Near(80, Analyze(Made(t => 850 + 40 * Wave(15, t), seconds)).Rsa, 0.06 * 40);

    [Fact]
    public void A_larger_wave_of_blood_pressure_is_neither_the_rate_nor_the_swing()
    {
        var series = Made(t => 850 + 50 * Wave(6, t) + 20 * Wave(15, t));
        Near(15, Analyze(series).BreathingRate, 0.2);
        Near(40, Analyze(series).Rsa, 2);
        Assert.DoesNotContain("Breathing seems", SpectrumNotes(series, new()));
    }

    [Fact]
    public void The_overtone_of_a_slow_breath_is_not_the_rate() =>
        Near(6, Analyze(Made(t => 850 + 80 * Wave(6, t) + 25 * Wave(12, t))).BreathingRate, 0.2);

    [Fact]
    public void Noise_seldom_has_a_rate()
    {
        var results = Enumerable.Range(1, 40).Select(seed => Analyze(Intervals(Noise(800, seed)))).ToList();
        Assert.InRange(results.Count(result => result.BreathingRate is not null), 0, 2);
        Assert.Contains("No BreathingRate", results.Find(result => result.Rsa is null).Notes);
    }

    [Fact]
    public void A_change_of_rate_is_noted() =>
        Assert.Contains("differ widely", Analyze(Made(t => 700 + 30 * Wave(t < 150 ? 12 : 24, t))).Notes);

    [Fact]
    public void What_cannot_show_breathing_is_refused()
    {
        Refused(HrvError.TooShort, () => Analyze(Intervals(Noise(40))), "60 s");
        Refused(HrvError.ConstantSeries, () => Analyze(Made(_ => 800)));
        Refused(HrvError.NotIntervals, () => Analyze(Signal(Noise(400))));
    }

    [Theory]
    [InlineData(6, "6.0 a minute, below")]
    [InlineData(30, "30.0 a minute, above")]
    public void The_spectrum_notes_breathing_outside_the_band_in_use(double rate, string note)
    {
        var series = Made(t => 700 + 40 * Wave(rate, t));
        Assert.Contains(note, SpectrumNotes(series, new()));
        Assert.DoesNotContain(
            "Breathing seems",
            SpectrumNotes(series, new() { Lf = new(0.04, 0.07), Hf = new(0.07, 0.6) })
        );
    }

    [Fact]
    public void The_heights_of_an_ecg_come_first_and_follow_a_selection()
    {
        var heart = Made(t => 800 + 30 * Wave(10, t));
        var options = new WaveformOptions { SampleRate = 100, Signal = SignalKind.Ecg };
        var samples = WaveformSynthesizer.Create(heart, options).ToArray();
        var swelling = Sample.Of(samples.Length, i => samples[i] * (1 + 0.15 * Wave(i < 15000 ? 18 : 24, i / 100.0)));
        var signal = new HrvSignal(new("test", "made"), "", SignalKind.Ecg, "", SampleSource.Of(swelling, 100));
        var found = BeatFinder.Find(signal, Workers.One);
        var early = Analyze(found.Slice(0, 170, found.Info));
        Assert.Equal(BreathingSource.Ecg, early.Source);
        Near(18, early.BreathingRate, 0.3);
        Near(24, Analyze(found.Filter(i => i < 5 || i > 195, found.Info)).BreathingRate, 0.3);
        Assert.Null(Surrogates.Of(found, SurrogateMethod.Iaaft, 1, 1, Workers.One)[0].Source.Heights);
    }

    [Theory]
    [InlineData(Population.Adult, 800, 15, 86400)]
    [InlineData(Population.Mouse, 100, 150, 600)]
    public void A_spectrogram_is_small_and_has_a_sines_place_and_power(
        Population population,
        double mean,
        double rate,
        double seconds
    )
    {
        var series = Made(t => mean + 4 * Wave(t < seconds / 2 ? rate : 1.4 * rate, t), seconds, population);
        var grid = Spectrogram.Of(series, new SpectrumOptions { Population = population }.Hf, Workers.One);
        var row = grid.Frequencies[1] - grid.Frequencies[0];
        double Peak(double[] column) => grid.Frequencies[Array.IndexOf(column, column.Max())];
        Assert.InRange(grid.Columns.Length * grid.Frequencies.Length, 1000, 144 * 64);
        Near(rate / 60, Peak(grid.Columns[0]), row);
        Near(1.4 * rate / 60, Peak(grid.Columns[^1]), row);
        Near(4 * 4 / 2, row * grid.Columns[0].Where(double.IsFinite).Sum(), 0.3);
    }

    [Fact]
    public void A_spectrogram_is_empty_in_a_gap()
    {
        var whole = Made(t => 800 + 30 * Wave(15, t), 900);
        var series = whole.Filter(i => whole.Times[i] is < 300 or > 600, whole.Info);
        var grid = Spectrogram.Of(series, new(0.15, 0.4), Workers.One);
        Assert.All(grid.Columns[grid.Columns.Length / 2], density => Assert.True(double.IsNaN(density)));
        Assert.All(grid.Columns[0], density => Assert.True(density >= 0));
    }

    private static double Wave(double perMinute, double seconds) => Math.Sin(2 * Math.PI * perMinute / 60 * seconds);

    private static BreathingResult Analyze(RRSeries series) => BreathingAnalysis.Analyze(series, Workers.One);

    private static string SpectrumNotes(RRSeries series, SpectrumOptions options) =>
        options.Run(series, Workers.One).Notes;

    /// <summary>Each interval is the function's value at the beat that ends it.</summary>
    private static RRSeries Made(Func<double, double> at, double seconds = 300, Population population = default)
    {
        var intervals = new List<double>();
        for (var time = 0.0; time < seconds; time += intervals[^1] / 1000)
        {
            intervals.Add(Enumerable.Range(0, 6).Aggregate(at(time), (guess, _) => at(time + guess / 1000)));
        }

        return SeriesBuilder.FromIntervals(new("test", "made") { Population = population }, [.. intervals]);
    }
}
