using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Tests;

public class SpectrumTests
{
    [Theory]
    [InlineData(SpectrumMethod.Welch)]
    [InlineData(SpectrumMethod.Lomb)]
    [InlineData(SpectrumMethod.Burg)]
    public void Two_sines_give_their_power_at_any_heart_rate(SpectrumMethod method)
    {
        foreach (var (mean, beats) in ((double, int)[])[(500, 600), (800, 400), (1000, 300), (1200, 2000)])
        {
            var result = SpectrumAnalysis.Analyze(
                Intervals(Sines(mean, beats, (40, 0.1), (30, 0.25))),
                new() { Method = method },
                Workers.One
            );
            Near(800, result.Lf, 24);
            Near(450, result.Hf, 13.5);
            Near([0.1, 0.25], [result.LfPeak.Value, result.HfPeak.Value], 0.004);
        }
    }

    [Theory]
    [InlineData(SpectrumMethod.Welch)]
    [InlineData(SpectrumMethod.Lomb)]
    [InlineData(SpectrumMethod.Burg)]
    public void No_spectrum_reaches_across_a_long_gap(SpectrumMethod method)
    {
        var builder = new SeriesBuilder();
        Array.ForEach(Sines(700, 300, (40, 0.1)), interval => builder.Add(interval));
        builder.AddGap(40);
        Array.ForEach(Sines(1000, 200, (40, 0.1)), interval => builder.Add(interval));
        var result = SpectrumAnalysis.Analyze(
            builder.Build(new("test", "made")),
            new() { Method = method },
            Workers.One
        );
        Near(800, result.Lf, 24);
        Assert.Null(result.Vlf);
        Assert.Contains("No Vlf", Routine(result));
    }

    [Fact]
    public void A_run_of_empty_cells_is_a_long_gap() =>
        Assert.Null(
            SpectrumAnalysis
                .Analyze(
                    Intervals([.. Noise(200), .. Enumerable.Repeat(double.NaN, 100), .. Noise(200)]),
                    new(),
                    Workers.One
                )
                .Vlf
        );

    [Fact]
    public void A_day_gives_ulf_and_the_slope()
    {
        Near(
            1250,
            SpectrumAnalysis.Analyze(Intervals(Sines(800, 40000, (50, 0.001), (20, 0.1))), new(), Workers.All).Ulf,
            25
        );
        Near(
            -1.3,
            SpectrumAnalysis
                .Analyze(
                    Synthetic(
                        new()
                        {
                            Model = SeriesModel.PowerLaw,
                            Exponent = 1.3,
                            Beats = 100000,
                        }
                    ),
                    new(),
                    Workers.All
                )
                .SpectralSlope,
            0.12
        );
    }

    [Fact]
    public void Shares_of_three_sines_follow_their_amplitudes()
    {
        // Amplitudes of 20, 40 and 30 ms have powers of 200, 800 and 450 ms².
        var (x, time) = (new double[3000], 0.0);
        for (var i = 0; i < x.Length; time += x[i++] / 1000)
        {
            double Wave(double hertz) => Math.Sin(2 * Math.PI * hertz * time);
            x[i] = 600 + 20 * Wave(0.02) + 40 * Wave(0.1) + 30 * Wave(0.25);
        }

        var result = SpectrumAnalysis.Analyze(Intervals(x), new(), Workers.One);
        Near([800 / 12.5, 450 / 12.5], [result.LfNu.Value, result.HfNu.Value], 1);
        Near(
            [200 / 14.5, 800 / 14.5, 450 / 14.5],
            [result.VlfPercent.Value, result.LfPercent.Value, result.HfPercent.Value],
            1
        );
    }

    private static double[] Sines(double mean, int beats, params (double Amplitude, double Hertz)[] waves)
    {
        var (time, intervals) = (0.0, new double[beats]);
        for (var i = 0; i < beats; time += intervals[i++] / 1000)
        {
            intervals[i] = mean + waves.Sum(wave => wave.Amplitude * Math.Sin(2 * Math.PI * wave.Hertz * time));
        }

        return intervals;
    }
}
