using HrvTools.Numerics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class DifferintegralTests
{
    [Theory]
    [InlineData(-2.6)]
    [InlineData(-0.5)]
    [InlineData(0.37)]
    [InlineData(1)]
    [InlineData(2.8)]
    public void Differintegral_equals_the_plain_sum(double order)
    {
        var expected = Plain.Differintegral(Noise(333), order);
        Near(expected, new Differintegrator(Noise(333), Workers.One).Apply(order), 1e-11 * expected.Max(Math.Abs));
    }
}
