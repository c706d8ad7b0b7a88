using HrvTools.Analyses.Attractor;
using HrvTools.Numerics;

namespace HrvTools.Tests;

public class AttractorTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.1, 0.1)]
    [InlineData(-0.5, 0.2)]
    [InlineData(0.63, 0.19)]
    public void The_Henon_map_has_its_known_values(double x, double y)
    {
        double Next(int _)
        {
            (x, y) = (1 - 1.4 * x * x + y, 0.3 * x);
            return x;
        }

        var result = Analyze(Sample.Of(5100, Next)[100..], 3);
        Near(1.21, result.CorrelationDimension, 0.1);
        Near(0.42, result.Lyapunov, 0.05);
        Assert.InRange(result.CorrelationDimensionRSquared.Value, 0.99, 1);
        Assert.InRange(result.LyapunovRSquared.Value, 0.99, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_logistic_map_doubles_distances(int dimension)
    {
        var x = 0.123;
        Near(Math.Log(2), Analyze(Sample.Of(5000, _ => x = 4 * x * (1 - x)), dimension).Lyapunov, 0.02);
    }

    [Fact]
    public void A_sine_is_a_line_and_is_not_chaotic()
    {
        var result = Analyze(Sample.Of(3000, i => Math.Sin(0.7123 * i)), 3);
        Near(1, result.CorrelationDimension, 0.1);
        Assert.Null(result.Lyapunov);
    }

    /// <summary>Each pass through the filter makes the noise smoother.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.9, 1)]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    [InlineData(0.9, 3)]
    public void Noise_gives_null_and_the_reason(double memory, int passes)
    {
        foreach (var dimension in (int[])[1, 2, 3, 5, 10])
        {
            var random = new SeededRandom(dimension);
            var noise = Sample.Of(2500, _ => random.NextGaussian());
            for (var pass = 0; pass < passes; pass++)
            {
                var level = 0.0;
                noise = Array.ConvertAll(noise, value => level = memory * level + value);
            }

            var result = Analyze(noise, dimension);
            Assert.Null(result.CorrelationDimension);
            Assert.Null(result.Lyapunov);
            Assert.Matches("No CorrelationDimension: .*scaling region.*No Lyapunov: ", Routine(result));
        }
    }

    [Fact]
    public void The_correlation_sum_counts_the_pairs_outside_the_Theiler_window()
    {
        var x = Noise(300);
        var result = Analyze(x, 2);
        var deviation = Sample.StandardDeviation(x);
        var distances = (
            from i in Plain.Range(299)
            from j in Plain.Range(i)
            where i - j > result.TheilerWindow
            select Math.Sqrt(Math.Pow(x[i] - x[j], 2) + Math.Pow(x[i + 1] - x[j + 1], 2)) / deviation
        ).ToList();
        var curve = result.GetCurves()[0];
        Assert.NotEmpty(curve.X);
        Near(curve.X.Select(r => Math.Log(distances.Average(d => d < Math.Exp(r) ? 1.0 : 0))), curve.Y, 1e-9);
    }

    private static AttractorResult Analyze(double[] values, int dimension) =>
        AttractorAnalysis.Analyze(Signal(values), new(dimension), Workers.All);
}
