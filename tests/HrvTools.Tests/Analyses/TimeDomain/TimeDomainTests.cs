using HrvTools.Analyses.Poincare;
using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

public class TimeDomainTests
{
    [Fact]
    public void Successive_differences_never_cross_a_gap()
    {
        var series = Intervals(800, 860, 810, double.NaN, 1000, 990);
        var (time, poincare) = (
            TimeDomainAnalysis.Analyze(series, new(), Workers.One),
            PoincareAnalysis.Analyze(series)
        );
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
            new(),
            Workers.One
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
        var result = TimeDomainAnalysis.Analyze(Intervals(x), new(), Workers.One);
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
        var saw = TimeDomainAnalysis.Analyze(
            Intervals([.. Plain.Range(4001).Select(i => 800.0 + i % 4 * 10)]),
            new(),
            Workers.One
        );
        Near(
            [50, 0.5, 25, 0, 10 / 3.0, -10],
            (
                (double?[])[saw.Pip, saw.Ials, saw.Pss, saw.Pas, saw.DecelerationCapacity, saw.AccelerationCapacity]
            ).Cast<double>(),
            0.03
        );
        var zigzag = TimeDomainAnalysis.Analyze(
            Intervals([.. Plain.Range(100).Select(i => 800.0 + i % 2 * 10)]),
            new(),
            Workers.One
        );
        Assert.Equal((100, 1, 100, 100), (zigzag.Pip, zigzag.Ials, zigzag.Pss, zigzag.Pas));
    }
}
