using HrvTools.Numerics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class BoxVarianceTests
{
    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 16)]
    [InlineData(1, 37)]
    [InlineData(2, 9)]
    [InlineData(4, 130)]
    public void Box_variances_equal_a_fit_in_each_box(int order, int scale) =>
        Near(
            Plain.BoxVariances(Noise(1001), scale, order),
            new BoxVariances(Noise(1001)).At(scale, order, fromBothEnds: true),
            1e-7
        );
}
