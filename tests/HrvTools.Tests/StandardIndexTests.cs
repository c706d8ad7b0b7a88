using HrvTools.Analyses.Dfa;
using HrvTools.Analyses.Entropy;
using HrvTools.Analyses.Poincare;
using HrvTools.Analyses.Spectrum;
using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using HrvTools.Series;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

public class StandardIndexTests
{
    [Fact]
    public void Successive_differences_never_cross_a_gap()
    {
        var series = Intervals(800, 860, 810, double.NaN, 1000, 990);
        var (time, poincare) = (TimeDomainAnalysis.Analyze(series, 1), PoincareAnalysis.Analyze(series));
        double[] changes = [60, -50, -10];
        Near(
            [
                892,
                60,
                75,
                changes.RootMeanSquare(),
                changes.StandardDeviation(),
                100 / 3.0,
                changes.StandardDeviation() / Math.Sqrt(2),
                100 * 3600 / 6200.0,
                200 / 3.0,
            ],
            (
                (double?[])
                    [
                        time.MeanRR,
                        time.MinHR,
                        time.MaxHR,
                        time.Rmssd,
                        time.Sdsd,
                        time.Pnn50,
                        poincare.Sd1,
                        poincare.GuzikIndex,
                        poincare.PortaIndex,
                    ]
            ).Cast<double>(),
            1e-9
        );
        Assert.Null(time.Sdann);
    }

    [Fact]
    public void Five_minute_segments_give_sdann()
    {
        var result = TimeDomainAnalysis.Analyze(
            Intervals([
                .. Enumerable.Repeat(1000.0, 300),
                .. Plain.Range(600).Select(i => i % 2 == 0 ? 490.0 : 510),
                700,
            ]),
            1
        );
        Near(500 / Math.Sqrt(2), result.Sdann, 1e-9);
        Near(10 * Math.Sqrt(600 / 599.0) / 2, result.SdnnIndex, 1e-9);
    }

    [Fact]
    public void A_triangle_gives_its_own_base_and_height()
    {
        double[] x =
        [
            .. Enumerable
                .Range(-3, 11)
                .SelectMany(bin => Enumerable.Repeat(7.8125 * (104 + bin), bin < 0 ? 16 + 4 * bin : 16 - 2 * bin)),
        ];
        var result = TimeDomainAnalysis.Analyze(Intervals(x), 1);
        Assert.Equal((12 * 7.8125, x.Length / 16.0), (result.Tinn, result.TriangularIndex));
        Near(
            100.0 * x.Count(value => value is >= 800 and < 850) / x.Length / (2 * 0.825 * 0.078125),
            result.StressIndex,
            1e-9
        );
    }

    [Fact]
    public void Tinn_has_the_least_squared_error_of_all_triangles()
    {
        var bins = IntervalHistogram.Of(Noise(700), 7.8125);
        var mode = Array.IndexOf(bins.Counts, bins.Counts.Max());
        double Error((int Left, int Right) feet) =>
            Enumerable
                .Range(-80, 161)
                .Sum(j =>
                    Math.Pow(
                        bins.Counts.ElementAtOrDefault(mode + j)
                            - bins.Counts[mode]
                                * Math.Max(0, 1 - Math.Abs(j) / (double)(j < 0 ? feet.Left : feet.Right)),
                        2
                    )
                );
        var (left, right) = Enumerable
            .Range(1, 50)
            .SelectMany(left => Enumerable.Range(1, 50).Select(right => (left, right)))
            .MinBy(Error);
        Assert.Equal((left + right) * 7.8125, bins.Tinn());
    }

    [Fact]
    public void Patterns_of_a_sawtooth_and_a_zigzag()
    {
        var saw = TimeDomainAnalysis.Analyze(Intervals([.. Plain.Range(4001).Select(i => 800.0 + i % 4 * 10)]), 1);
        Near(
            [50, 0.5, 25, 0, 10 / 3.0, -10],
            (
                (double?[])[saw.Pip, saw.Ials, saw.Pss, saw.Pas, saw.DecelerationCapacity, saw.AccelerationCapacity]
            ).Cast<double>(),
            0.03
        );
        var zigzag = TimeDomainAnalysis.Analyze(Intervals([.. Plain.Range(100).Select(i => 800.0 + i % 2 * 10)]), 1);
        Assert.Equal((100, 1, 100, 100), (zigzag.Pip, zigzag.Ials, zigzag.Pss, zigzag.Pas));
    }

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
        Assert.Contains("No Vlf", result.Notes);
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
    public void Entropies_follow_their_definitions()
    {
        var x = Noise(500, quantum: 4);
        var r = 0.2 * x.StandardDeviation();
        double SampleEntropy(double[] y) =>
            Math.Log(
                (Plain.Matches(y, 2, y.Length - 2, r).Sum() - (y.Length - 2.0))
                    / (Plain.Matches(y, 3, y.Length - 2, r).Sum() - (y.Length - 2))
            );
        double Phi(int m) => Plain.Matches(x, m, 501 - m, r).Average(count => Math.Log(count / (501.0 - m)));
        var result = EntropyAnalysis.Analyze(Signal(x), new(MaxScale: 2), Workers.One);
        Near(SampleEntropy(x), result.SampEn, 1e-12);
        Near(Phi(2) - Phi(3), result.ApEn, 1e-12);
        Near(
            SampleEntropy(x) + SampleEntropy([.. x.Chunk(2).Select(pair => pair.Average())]),
            result.MultiscaleIndex,
            1e-12
        );
    }

    [Fact]
    public void Dfa_uses_every_scale_with_boxes_from_the_start()
    {
        var (x, scales) = (Noise(150), Enumerable.Range(4, 13).ToList());
        var result = DfaAnalysis.Analyze(Signal(x), new(), Workers.One);
        Near(
            Fit.Line(
                [.. scales.Select(scale => Math.Log(scale))],
                [.. scales.Select(scale => Math.Log(Plain.BoxVariances(x, scale, 1).Take(150 / scale).Average()) / 2)]
            ).B,
            result.DfaAlpha1,
            1e-10
        );
        Assert.Null(result.DfaAlpha2);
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
}
