using HrvTools.Analyses.AlphaC;
using HrvTools.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class AlphaCKernelTests
{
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
}
