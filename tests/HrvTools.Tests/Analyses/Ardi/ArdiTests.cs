using HrvTools.Analyses.Ardi;
using HrvTools.Numerics;

namespace HrvTools.Tests;

public class ArdiTests
{
    [Theory]
    [InlineData(SeriesModel.Logistic, 1)]
    [InlineData(SeriesModel.Henon, 2)]
    public void Ardi_finds_the_order_of_a_map(SeriesModel model, double order)
    {
        var result = ArdiAnalysis.Analyze(Synthetic(new() { Model = model, Beats = 2000 }), new(), Workers.All);
        Assert.Equal((0, order, 10), (result.Ardi, result.MedianOrder, result.Segments));
    }

    [Fact]
    public void Ardi_leaves_out_constant_segments_and_counts_them()
    {
        var result = ArdiAnalysis.Analyze(
            Signal([.. Noise(200), .. Enumerable.Repeat(800.0, 200), .. Noise(250)]),
            new(),
            Workers.One
        );
        Assert.Equal((2, 1), (result.Segments, result.ConstantSegments));
        Assert.Equal([1, 3], result.GetCurves()[0].X);
    }
}
