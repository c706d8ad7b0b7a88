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
}
