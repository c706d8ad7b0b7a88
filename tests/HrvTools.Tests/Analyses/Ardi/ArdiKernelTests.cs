using HrvTools.Analyses.Ardi;
using HrvTools.Numerics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class ArdiKernelTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(new[] { 3, 1, 0.7071067811865476, 0.5, 0.01 })]
    public void Ardi_errors_equal_plain_kernel_regression(double[] bandwidths)
    {
        var options = new ArdiOptions { MaxOrder = 7, Bandwidths = bandwidths ?? new ArdiOptions().Bandwidths };
        Near(
            Plain.ArdiErrors(Noise(66), 7, options.Bandwidths),
            ArdiKernel.Errors(Noise(66), options, Workers.One),
            1e-10
        );
    }
}
