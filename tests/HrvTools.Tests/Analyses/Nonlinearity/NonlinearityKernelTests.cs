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

    [Fact]
    public void A_quick_curve_nearly_equals_the_plain_one_of_500_references()
    {
        var (x, options) = (Noise(2101), new DvvOptions { Dimension = 2, Span = 1 });
        Near(
            Plain.Dvv(x, 2, 1, 1, options.Radii, mostReferences: 500),
            DvvKernel.Curve(x, options, Threads(3), isQuick: true).Variance,
            1e-4
        );
    }

    [Fact]
    public void Where_all_vectors_are_equal_every_set_holds_them_all()
    {
        // Of 195 targets the last is 1 and the rest 0. It is in the sets of all references but its own.
        double[] x = [.. new double[199], 1];
        var options = new DvvOptions();
        var expected = 194 * (1 / 194.0) / 195 / (1 / 200.0);
        Near(Enumerable.Repeat(expected, options.Radii), DvvKernel.Curve(x, options, Threads(1)).Variance, 1e-10);
    }
}
