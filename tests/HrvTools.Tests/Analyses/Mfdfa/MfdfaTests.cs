using HrvTools.Analyses.Mfdfa;
using HrvTools.Numerics;

namespace HrvTools.Tests;

public class MfdfaTests
{
    [Fact]
    public void Mfdfa_meets_the_binomial_cascade()
    {
        var cascade = Synthetic(new() { Model = SeriesModel.Cascade, Beats = 1 << 16 });
        var result = MfdfaAnalysis.Analyze(
            cascade,
            new()
            {
                Order = 2,
                MinScale = 256,
                MaxScale = 8192,
                ScaleCount = 6,
            },
            Workers.All
        );
        Assert.All(result.Lines.Where(line => line.Q != 0), line =>
            Near(
                1 / line.Q - Math.Log(Math.Pow(0.75, line.Q) + Math.Pow(0.25, line.Q)) / (line.Q * Math.Log(2)),
                line.Fit.Slope,
                0.01
            )
        );
        Near(0, result.HolderAsymmetry, 0.01);
    }

    [Fact]
    public void Mfdfa_gives_null_for_what_one_moment_cannot_tell()
    {
        var result = MfdfaAnalysis.Analyze(Signal(Noise(4000, memory: 0)), new() { Q = [3] }, Workers.One);
        Assert.Equal((null, null), (result.HolderWidth, result.HolderAsymmetry));
        Near(0.5, result.H2, 0.06);
    }
}
