using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using HrvTools.Steps;

namespace HrvTools.Tests;

public class KubiosTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    public void The_spline_gives_back_a_cubic(int points)
    {
        var (x, bends) = (Sample.Of(points, i => i + 0.4 * Math.Sin(2 * i)), new double[points]);
        var (y, count) = (Array.ConvertAll(x, Cubic), (int)(4 * x[^1]));
        NotAKnotSpline.SecondDerivatives(x, y, bends);
        var values = SplineValues.Resample(x, y, bends, 0, 0.25, count, new double[count + Simd.Padding]);
        Near(Plain.Range(count).Select(i => Cubic(i / 4.0)), values.ToArray(), 1e-9);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(40)]
    public void The_spline_of_an_even_grid_gives_back_a_cubic_even_beyond_its_points(int points)
    {
        var (y, bends) = (Sample.Of(points, i => Cubic(i)), new double[points]);
        var places = Sample.Of(4 * points + 8, i => -1 + i / 4.0);
        NotAKnotSpline.SecondDerivatives(y, bends);
        Near(places.Select(Cubic), [.. places.Select(place => SplineValues.OnGridAt(y, bends, place))], 1e-9);
    }

    [Fact]
    public void A_triangle_gives_its_base_and_height()
    {
        // Thirty bins of 10 ms, whose counts fall by one from 20 in the eleventh: both sides reach zero after 20.
        double[] x =
        [
            .. Plain.Range(30).SelectMany(bin => Enumerable.Repeat(705.0 + 10 * bin, 20 - Math.Abs(bin - 10))),
        ];
        x[0] = 700;
        x[^1] = 1000;
        var result = Analyze(Intervals(x));
        Near(400, result.Tinn, 1e-9);
        Near(x.Length / 20.0, result.TriangularIndex, 1e-9);
    }

    [Fact]
    public void Detrending_keeps_a_fast_wave_and_leaves_the_stress_index_alone()
    {
        var wave = Sample.Of(600, i => 30 * Math.Sin(1.3 * i));
        var series = Intervals([.. wave.Select((value, i) => value + 700 + 0.3 * i)]);
        var detrended = SeriesConversion.DetrendAsKubios(series, 500, 4);

        // A grid of time weighs long intervals more, which lifts the trend by (variance + covariance) / (2 mean).
        var lift = 450 * (1 + Math.Cos(1.3)) / (2 * 790);
        Near(wave[60..^60].Select(value => value - lift), detrended.ToArray()[60..^60], 0.5);
        Near(Analyze(series).StressIndex.Value, Analyze(detrended).StressIndex, 0);
    }

    [Fact]
    public void Short_runs_and_series_give_values_or_reasons()
    {
        var series = Intervals([.. Plain.Range(200).Select(i => 800 + 20 * Math.Sin(i))]);
        var broken = series.Filter(i => i is 0 or 10 or 11 or 20 or 21 or 22 or > 40, series.Info);
        Assert.True(double.IsFinite(Analyze(broken).SnsIndex.Value));
        var brief = Analyze(Intervals(800, 820, 790, 805));
        Assert.NotNull(brief.PnsIndex);
        Assert.Null(brief.SnsIndex);
        Assert.Contains("No SnsIndex", Routine(brief));
        Assert.Null(Analyze(Intervals([.. Enumerable.Repeat(800.1, 100)])).PnsIndex);
    }

    private static TimeDomainResult Analyze(RRSeries series) =>
        TimeDomainAnalysis.Analyze(series, new() { Convention = HrvConvention.Kubios }, Workers.One);

    private static double Cubic(double x) => 2 - x + 0.5 * x * x - 0.1 * x * x * x;
}
