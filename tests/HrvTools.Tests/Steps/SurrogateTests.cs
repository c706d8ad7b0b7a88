using HrvTools.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class SurrogateTests
{
    [Theory]
    [InlineData(256)]
    [InlineData(401)]
    [InlineData(2100)]
    public void Surrogates_keep_the_values_and_nearly_the_spectrum(int length)
    {
        double[] x = [.. Noise(length).Select(value => Math.Exp(value / 200))];
        static double[] Amplitudes(double[] series) =>
            [
                .. Plain
                    .Dft([.. Plain.Centered(series).Select(value => new System.Numerics.Complex(value, 0))])
                    .Select(value => value.Magnitude),
            ];
        var pair = new Iaaft(x, Workers.One, Iaaft.MayBeQuick(length)).Pair(1, 0);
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
    [InlineData(7, 0)]
    [InlineData(16, 0)]
    [InlineData(45, 8)]
    [InlineData(101, 0)]
    [InlineData(120, 16)]
    public void Surrogates_equal_those_of_the_plain_method(int length, double quantum)
    {
        var x = Noise(length, quantum: quantum);
        var pair = new Iaaft(x, Workers.One).Pair(seed: 3, pair: 0);
        foreach (var one in Plain.Range(2))
        {
            double[] shuffled = [.. x];
            new SeededRandom(3, one + 1).Shuffle(shuffled.AsSpan());
            Assert.Equal(Plain.Iaaft(x, shuffled), pair[one]);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void Matching_a_histogram_comes_within_a_fiftieth_of_an_sd_of_sorting(double quantum)
    {
        var (series, model) = (Noise(5000, quantum: quantum), Noise(5000, seed: 2));
        var expected = Plain.InOrderOf(model, series);
        new HistogramMatcher([.. series.Order()], level: 0).Match(model, momentum: 0);
        Assert.InRange(Math.Sqrt(Distance.MSE(expected, model)) / series.StandardDeviation(), 0, 0.02);
    }

    [Theory]
    [InlineData(300, 0, 0)]
    [InlineData(300, 16, 0)]
    [InlineData(5000, 8, 2)]
    public void Matching_ranks_step_by_step_equals_sorting_afresh(int length, double quantum, double modelQuantum)
    {
        var series = Noise(length, quantum: quantum);
        var matcher = new RankMatcher(series, [.. series.Order()]);
        var model = Noise(length, seed: 2, quantum: modelQuantum);
        var random = new Random(5);
        foreach (var nudges in (int[])[0, length, 40, 3, 1, 0, 200, 0])
        {
            foreach (var _ in Plain.Range(nudges))
            {
                model[random.Next(length)] += 2 * random.Next(-5, 6);
            }

            var expected = Plain.InOrderOf(model, series);
            Assert.Equal(!expected.SequenceEqual(series), matcher.Match(model));
            Assert.Equal(expected, series);
        }
    }
}
