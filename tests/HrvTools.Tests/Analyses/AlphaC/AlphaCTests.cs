using HrvTools.Analyses.AlphaC;
using HrvTools.Numerics;

namespace HrvTools.Tests;

public class AlphaCTests
{
    [Theory]
    [InlineData(-0.3)]
    [InlineData(0.2)]
    [InlineData(0.45)]
    public void AlphaC_finds_the_order_of_arfima_with_the_known_error(double d)
    {
        var result = AlphaCAnalysis.Analyze(
            Synthetic(
                new()
                {
                    Model = SeriesModel.Arfima,
                    D = d,
                    Beats = 20000,
                }
            ),
            Workers.All
        );
        var error = Math.Sqrt(6 / (Math.PI * Math.PI * 20000));
        Near(d, result.AlphaC, 3.5 * error);
        Near(error, result.AlphaCStandardError, 0.1 * error);
        Assert.InRange(result.MonofractalMisfit, 0, 0.02);
    }

    [Fact]
    public void AlphaC_on_the_bound_warns_and_has_no_error()
    {
        var result = AlphaCAnalysis.Analyze(
            Signal(Plain.Range(400).Select(i => Math.Exp(-Math.Pow((i - 200) / 20.0, 2)) * (i - 200))),
            Workers.One
        );
        Assert.Equal((3, null), (result.AlphaC, result.AlphaCStandardError));
        Assert.Contains("bound", result.Notes);
    }
}
