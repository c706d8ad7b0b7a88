using HrvTools.Analyses.Entropy;
using HrvTools.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

public class EntropyTests
{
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
}
