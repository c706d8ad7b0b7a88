using System.Numerics;
using HrvTools.Numerics;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class NumericsTests
{
    [Fact]
    public void The_median_is_that_of_the_sorted_values_with_or_without_ties() =>
        Assert.All(Enumerable.Range(1, 200), length =>
        {
            var x = Noise(length, length, quantum: length % 3);
            double[] sorted = [.. x.Order()];
            Near((sorted[(length - 1) / 2] + sorted[length / 2]) / 2, Sample.Median(x), 1e-12);
        });

    [Theory]
    [InlineData(3)]
    [InlineData(500)]
    public void A_long_trend_solves_its_equations(double lambda)
    {
        var x = Noise(20_000);
        var trend = SmoothnessPriors.Trend(x, lambda);
        double Bend(int i) => i >= 0 && i + 2 < x.Length ? trend[i] - 2 * trend[i + 1] + trend[i + 2] : 0;
        Near(x, trend.Select((value, i) => value + lambda * lambda * (Bend(i) - 2 * Bend(i - 1) + Bend(i - 2))), 1e-6);
    }

    [Theory]
    [InlineData(2003)]
    [InlineData(106_459)]
    public void A_long_series_is_matched_at_a_length_with_small_factors(int length)
    {
        var kept = MatchedEnds.Of(Noise(length)).Values.Length;
        Assert.InRange(kept, 0.8 * length, length);
        Assert.DoesNotContain(Enumerable.Range(13, kept), factor =>
            kept % factor == 0 && Enumerable.Range(2, 10).All(small => factor % small != 0)
        );
    }

    [Fact]
    public void Vector_exponential_equals_the_library_one()
    {
        for (var x = -699.0; x < 700; x += 0.377)
        {
            Near(1, Simd.Exp(new Vector<double>(x))[0] / Math.Exp(x), 1e-15);
        }
    }

    [Theory]
    [InlineData(300, 0, 0)]
    [InlineData(9000, 8, 0)]
    [InlineData(5000, 0, 1e15)]
    public void Rank_sorter_is_a_stable_sort(int length, double quantum, double outlier)
    {
        var x = Noise(length, quantum: quantum);
        x[7] += outlier;
        Assert.Equal(Plain.Range(length).OrderBy(i => x[i]), RankSorter.Order(x));
    }

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(8, 0)]
    [InlineData(11, 0.5)]
    [InlineData(12, 1)]
    [InlineData(91, 0.75)]
    public void A_running_quantile_equals_that_of_each_window(int width, double share)
    {
        var x = Noise(200, quantum: 20);
        double[] Window(int i) => [.. x.Skip(Math.Clamp(i - width / 2, 0, x.Length - width)).Take(width)];
        Near(
            Plain.Range(200).Select(i => Window(i).QuantileCustom(share, QuantileDefinition.R7)),
            RunningMedian.Of(x, width, share),
            1e-12
        );
    }

    [Fact]
    public void Smoothness_priors_equal_the_dense_solution()
    {
        var x = Noise(80);
        var second = DenseMatrix.Create(78, 80, (row, column) => (column - row) switch
            {
                0 or 2 => 1,
                1 => -2,
                _ => 0,
            });
        Near(
            (DenseMatrix.CreateIdentity(80) + 900 * second.TransposeThisAndMultiply(second)).Solve(new DenseVector(x)),
            SmoothnessPriors.Trend(x, 30),
            1e-7
        );
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(4, 1)]
    [InlineData(50, 3)]
    [InlineData(51, 3)]
    public void The_spline_equals_the_library_one(int points, double from)
    {
        var values = Noise(points);
        var times = Intervals(values).GetTimes();
        var spline = MathNet.Numerics.Interpolation.CubicSpline.InterpolateNaturalSorted(times, values);
        Near(
            Plain.Range(170).Select(i => spline.Interpolate(Math.Min(from + i / 4.0, times[^1]))),
            NaturalSpline.Resample(times, values, from, 0.25, 170).ToArray(),
            1e-9
        );
    }

    [Fact]
    public void The_generator_is_splitmix64()
    {
        // Its published first output from the state 0.
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / Math.Pow(2, 53), new SeededRandom(0).NextDouble());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_pipe_keeps_the_order_and_runs_only_one_item_ahead(int threads)
    {
        var (made, used) = (0, new List<int>());
        Threads(threads)
            .Pipe(Plain.Range(500).Select(i => made = i), item =>
            {
                Assert.InRange(Volatile.Read(ref made), item, item + 1);
                used.Add(item);
            });
        Assert.Equal(Plain.Range(500), used);
    }

    [Fact]
    public void Workers_pass_on_a_failure_and_a_stop()
    {
        Assert.Throws<InvalidDataException>(() =>
            Threads(4).Map(100, i => i == 50 ? throw new InvalidDataException() : i)
        );
        Assert.Throws<OperationCanceledException>(() => new Workers(4, new CancellationToken(true)).Map(100, i => i));
    }
}
