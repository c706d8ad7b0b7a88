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
        Near(1, result.MaxF, 1e-9);
        Assert.DoesNotContain(result.GetNotes(), note => note.Id == "MaxF");
    }

    [Fact]
    public void A_spectrum_above_one_is_noted()
    {
        // A loud, slow wave in one stretch rules positive q, and grows faster with the scale than the noise does.
        var values = Noise(4000, memory: 0).Select((x, i) => x + (i < 1000 ? 200 * Math.Sin(i / 150.0) : 0));
        var result = MfdfaAnalysis.Analyze(Signal([.. values]), new(), Workers.One);
        Assert.True(result.MaxF > 1.1);
        Assert.Equal(result.Curves(Workers.One).Last().Y.Max(), result.MaxF);
        Assert.Contains("further above 1 than chance", result.Notes);
    }

    [Theory]
    [InlineData(0.02, true)]
    [InlineData(0.1, true)]
    [InlineData(1, false)]
    public void A_nearly_flat_run_is_noted(double loudness, bool noted)
    {
        var values = Noise(1000, memory: 0).Select((x, i) => i is >= 500 and < 540 ? x * loudness : x);
        var result = MfdfaAnalysis.Analyze(Signal([.. values]), new(), Workers.One);
        Assert.Equal((noted, noted), (result.HolderWidth > 0.5, result.Notes.Contains("flat")));
    }

    [Fact]
    public void Mfdfa_gives_null_for_what_one_moment_cannot_tell()
    {
        var result = MfdfaAnalysis.Analyze(Signal(Noise(4000, memory: 0)), new() { Q = [3] }, Workers.One);
        Assert.Equal((null, null), (result.HolderWidth, result.HolderAsymmetry));
        Near(0.5, result.H2, 0.06);
    }
}
