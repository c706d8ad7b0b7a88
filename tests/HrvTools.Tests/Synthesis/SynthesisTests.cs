using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

public class SynthesisTests
{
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
