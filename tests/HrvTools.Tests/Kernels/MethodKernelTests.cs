using HrvTools.Analyses.AlphaC;
using HrvTools.Analyses.Ardi;
using HrvTools.Analyses.Entropy;
using HrvTools.Analyses.Mfdfa;
using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Steps;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class MethodKernelTests
{
    [Theory]
    [InlineData(-2.6)]
    [InlineData(-0.5)]
    [InlineData(0.37)]
    [InlineData(1)]
    [InlineData(2.8)]
    public void Differintegral_equals_the_plain_sum(double order)
    {
        var expected = Plain.Differintegral(Noise(333), order);
        Near(expected, new Differintegrator(Noise(333), Workers.One).Apply(order), 1e-11 * expected.Max(Math.Abs));
    }

    [Theory]
    [InlineData(-0.8)]
    [InlineData(0.3)]
    [InlineData(0.97)]
    public void AlphaC_and_its_misfit_equal_a_plain_search(double memory)
    {
        var x = Noise(250, memory: memory);
        double Deviation(double order) => Plain.Differintegral(x, order).StandardDeviation();
        var best = FindMinimum.OfScalarFunctionConstrained(Deviation, -3, 3, 1e-8);
        var result = AlphaCAnalysis.Analyze(Signal(x), Workers.One);
        Near(best, result.AlphaC, 1e-6);
        Near(Deviation(best), result.SdfdinnMin, 1e-9);
        var departures = Enumerable
            .Range(1, 20)
            .Select(i => i / 10.0)
            .Select(d =>
                Math.Log(
                    Deviation(best + d)
                        / Deviation(best)
                        * SpecialFunctions.Gamma(1 + d)
                        / Math.Sqrt(SpecialFunctions.Gamma(1 + 2 * d))
                )
            );
        Near(departures.RootMeanSquare(), result.MonofractalMisfit, 1e-6);
        var curve = Assert.Single(result.GetCurves());
        Assert.All(Plain.Range(13).Select(i => 10 * i), i => Near(1, curve.Y[i] / Deviation(curve.X[i]), 1e-9));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 16)]
    [InlineData(1, 37)]
    [InlineData(2, 9)]
    [InlineData(4, 130)]
    public void Box_variances_equal_a_fit_in_each_box(int order, int scale) =>
        Near(
            Plain.BoxVariances(Noise(1001), scale, order),
            new BoxVariances(Noise(1001)).At(scale, order, fromBothEnds: true),
            1e-7
        );

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 50)]
    public void Hurst_and_holder_exponents_equal_the_plain_ones(int order, double quantum)
    {
        var x = Noise(900, quantum: quantum);
        var options = new MfdfaOptions
        {
            Q = [-3, 0, 0.7, 2],
            Order = order,
            MinScale = 5,
            ScaleCount = 6,
        };
        var result = MfdfaAnalysis.Analyze(Signal(x), options, Workers.One);
        double H(double q) => Plain.Hurst(x, options.Scales(900), order, q);
        Near(options.Q.Select(H), result.Lines.Select(line => line.Fit.Slope), 1e-6);
        Near(H(0), result.HolderPeak, 1e-8);
        Near((-2.999 * H(-2.999) + 3.001 * H(-3.001)) / 0.002, result.Lines[0].Holder, 1e-6);
        Assert.Equal(quantum > 0, result.FlatBoxes > 0);
    }

    [Theory]
    [InlineData(-5, 0.5, 21)]
    [InlineData(-2.95, 0.1, 60)]
    [InlineData(-100, 25, 9)]
    [InlineData(1, 3, 4)]
    [InlineData(-7, 2, 3)]
    public void Moments_on_an_even_grid_of_q_equal_the_plain_powers(double from, double step, int count)
    {
        double[] qs = [.. Plain.Range(count).Select(i => from + i * step)],
            logs = [.. Noise(203).Select(value => (value - 800) / 60)];
        var moments = ScaleMoments.Of([.. logs.Select(log => Math.Exp(2 * log))], 0, qs);
        double Total(double q) => logs.Sum(log => Math.Exp(q * log));
        Near(
            qs.Select(q => q == 0 ? logs.Average() : Math.Log(Total(q) / logs.Length) / q),
            moments.LogFluctuation,
            1e-12
        );
        Near(qs.Select(q => logs.Sum(log => Math.Exp(q * log) * log) / Total(q)), moments.WeightedLog, 1e-12);
    }

    [Theory]
    [InlineData(211, 5, 1, 5)]
    [InlineData(640, 2, 3, 1)]
    [InlineData(2101, 1, 1, 0.2)]
    public void Dvv_curve_equals_the_plain_one(int length, int dimension, int lag, double span)
    {
        var (x, options) = (
            Noise(length, quantum: 4),
            new DvvOptions
            {
                Dimension = dimension,
                Lag = lag,
                Span = span,
            }
        );
        Near(
            Plain.Dvv(x, dimension, lag, span, options.Radii),
            DvvKernel.Curve(x, options, Threads(3)).Variance,
            1e-10
        );
    }

    [Theory]
    [InlineData(256)]
    [InlineData(401)]
    public void Surrogates_keep_the_values_and_nearly_the_spectrum(int length)
    {
        double[] x = [.. Noise(length).Select(value => Math.Exp(value / 200))];
        static double[] Amplitudes(double[] series) =>
            [
                .. Plain
                    .Dft([.. Plain.Centered(series).Select(value => new System.Numerics.Complex(value, 0))])
                    .Select(value => value.Magnitude),
            ];
        var pair = new Iaaft(x, Workers.One).Pair(1, 0);
        Assert.All(pair, surrogate => Assert.Equal(x.Order(), surrogate.Order()));
        Assert.All(pair, surrogate =>
            Assert.InRange(
                Distance.Euclidean(Amplitudes(x), Amplitudes(surrogate))
                    / Distance.Euclidean(Amplitudes(x), new double[length]),
                0,
                0.03
            )
        );
        Assert.All((double[][])[x, pair[1]], other => Assert.InRange(Correlation.Pearson(pair[0], other), -0.4, 0.4));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(new[] { 3, 1, 0.7071067811865476, 0.5, 0.01 })]
    public void Ardi_errors_equal_plain_kernel_regression(double[] bandwidths)
    {
        var options = new ArdiOptions { MaxOrder = 7, Bandwidths = bandwidths ?? new ArdiOptions().Bandwidths };
        Near(
            Plain.ArdiErrors(Noise(66), 7, options.Bandwidths),
            ArdiKernel.Errors(Noise(66), options, Workers.One),
            1e-10
        );
    }

    [Theory]
    [InlineData(50, 3)]
    [InlineData(120, 0)]
    [InlineData(10, 9)]
    public void Kpss_of_every_window_equals_the_plain_one(int width, int lags)
    {
        var x = Noise(400, memory: 0.95);
        Near(
            Plain.Range(401 - width).Select(start => Plain.Kpss(x[start..(start + width)], lags)),
            Stationarity.Statistics(Signal(x), width, lags, Threads(2)),
            1e-8
        );
    }

    [Theory]
    [InlineData(1, 0, 9)]
    [InlineData(2, 0, 9)]
    [InlineData(2, 8, 8)]
    [InlineData(2, 8, 1000)]
    [InlineData(4, 8, 16)]
    public void Template_counts_equal_a_test_of_all_pairs(int m, double quantum, double r)
    {
        var x = Noise(1200, quantum: quantum);
        var matches = new TemplateMatches(x, m, r, Threads(3));
        Assert.Equal(Plain.Matches(x, m, x.Length - m + 1, r), matches.Short);
        Assert.Equal([.. Plain.Matches(x, m + 1, x.Length - m, r), 0], matches.Long);
    }
}
