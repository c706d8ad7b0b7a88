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

    [Theory]
    [InlineData(66, 0.05)] // Products of weights would underflow.
    [InlineData(520, 4)] // Their table would be too large.
    public void Segments_that_do_not_suit_a_table_of_weights_get_the_same_errors(int length, double widest)
    {
        double[] bandwidths = [widest, widest / Math.Sqrt(2), widest / 2];
        var options = new ArdiOptions { MaxOrder = 2, Bandwidths = bandwidths };
        Assert.False(LagFactors.Suits(length, widest));
        Near(
            Plain.ArdiErrors(Noise(length), 2, bandwidths),
            ArdiKernel.Errors(Noise(length), options, Workers.One),
            1e-10
        );
    }

    [Fact]
    public void A_sample_far_from_all_others_is_still_predicted_by_its_nearest()
    {
        var segment = Noise(66, quantum: 4);
        segment[30] += 1e4;
        var options = new ArdiOptions { MaxOrder = 7 };
        Near(Plain.ArdiErrors(segment, 7, options.Bandwidths), ArdiKernel.Errors(segment, options, Workers.One), 1e-10);
    }
}
