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

    [Fact]
    public void Overlapping_boxes_start_at_every_value()
    {
        var x = Noise(101);
        var range = DfaAnalysis.Analyze(Signal(x), new() { Overlap = true }, Workers.One).Short;
        double Fluctuation(int scale) =>
            Math.Sqrt(
                Plain
                    .Range(x.Length - scale + 1)
                    .Average(start => Plain.BoxVariances(x[start..(start + scale)], scale, 1)[0])
            );
        Near(Enumerable.Range(4, 13).Select(Fluctuation), range.Fluctuations, 1e-9);
    }

    [Fact]
    public void Overlap_steadies_a_running_alpha()
    {
        var x = Noise(700);
        double[] Jumps(bool overlap) =>
            Sample.Steps(
                Sample.Of(500, i =>
                    DfaAnalysis
                        .Analyze(Signal(x[i..(i + 200)]), new() { Overlap = overlap }, Workers.One)
                        .DfaAlpha1.Value
                )
            );
        Assert.True(Sample.RootMeanSquare(Jumps(true)) < Sample.RootMeanSquare(Jumps(false)) / 5);
    }
}
