using HrvTools.Numerics;
using HrvTools.Studies;

namespace HrvTools.Tests;

public class IndexMeasureTests
{
    [Theory]
    [InlineData(HrvGroup.TimeDomain)]
    [InlineData(HrvGroup.Spectrum)]
    [InlineData(HrvGroup.Entropy)]
    [InlineData(HrvGroup.AlphaC)]
    public void An_index_alone_has_the_value_of_the_whole_analysis(HrvGroup group)
    {
        var series = Synthetic(new() { Beats = 800 });
        Assert.All(Analysis.All.Single(analysis => analysis.Group == group).Indices, index =>
        {
            var measure = new IndexMeasure([index.Name], new());
            Assert.Equal(measure.Whole(series, Workers.One)[0].Value, measure.Values(series, Workers.One)[0]);
        });
    }
}
