using HrvTools.Analyses.Dfa;
using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Tests;

public class DfaTests
{
    [Fact]
    public void Dfa_uses_every_scale_with_boxes_from_the_start()
    {
        var (x, scales) = (Noise(150), Enumerable.Range(4, 13).ToList());
        var result = DfaAnalysis.Analyze(Signal(x), new(), Workers.One);
        Near(
            Fit.Line(
                [.. scales.Select(scale => Math.Log(scale))],
                [.. scales.Select(scale => Math.Log(Plain.BoxVariances(x, scale, 1).Take(150 / scale).Average()) / 2)]
            ).B,
            result.DfaAlpha1,
            1e-10
        );
        Assert.Null(result.DfaAlpha2);
    }
}
