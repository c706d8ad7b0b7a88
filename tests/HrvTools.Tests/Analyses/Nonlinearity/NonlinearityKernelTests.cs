using HrvTools.Analyses.Nonlinearity;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class NonlinearityKernelTests
{
    [Theory]
    [InlineData(211, 5, 1, 5)]
    [InlineData(640, 2, 3, 1)]
    [InlineData(2101, 1, 1, 0.2)]
    public void Dvv_curve_equals_the_plain_one(int length, int dimension, int lag, double span)
    {
        var (x, options) = (
            Noise(length, quantum: 4),
            new DvvOptions
            {
                Dimension = dimension,
                Lag = lag,
                Span = span,
            }
        );
        Near(
            Plain.Dvv(x, dimension, lag, span, options.Radii),
            DvvKernel.Curve(x, options, Threads(3)).Variance,
            1e-10
        );
    }
}
