using HrvTools.Analyses.Mfdfa;
using HrvTools.Numerics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class MfdfaKernelTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 50)]
    public void Hurst_and_holder_exponents_equal_the_plain_ones(int order, double quantum)
    {
        var x = Noise(900, quantum: quantum);
        var options = new MfdfaOptions
        {
            Q = [-3, 0, 0.7, 2],
            Order = order,
            MinScale = 5,
            ScaleCount = 6,
        };
        var result = MfdfaAnalysis.Analyze(Signal(x), options, Workers.One);
        double H(double q) => Plain.Hurst(x, options.Scales(900), order, q);
        Near(options.Q.Select(H), result.Lines.Select(line => line.Fit.Slope), 1e-6);
        Near(H(0), result.HolderPeak, 1e-8);
        Near((-2.999 * H(-2.999) + 3.001 * H(-3.001)) / 0.002, result.Lines[0].Holder, 1e-6);
        Assert.Equal(quantum > 0, result.FlatBoxes > 0);
    }

    [Theory]
    [InlineData(-5, 0.5, 21)]
    [InlineData(-2.95, 0.1, 60)]
    [InlineData(-100, 25, 9)]
    [InlineData(1, 3, 4)]
    [InlineData(-7, 2, 3)]
    public void Moments_on_an_even_grid_of_q_equal_the_plain_powers(double from, double step, int count)
    {
        double[] qs = [.. Plain.Range(count).Select(i => from + i * step)],
            logs = [.. Noise(203).Select(value => (value - 800) / 60)];
        var moments = ScaleMoments.Of([.. logs.Select(log => Math.Exp(2 * log))], 0, qs);
        double Total(double q) => logs.Sum(log => Math.Exp(q * log));
        Near(
            qs.Select(q => q == 0 ? logs.Average() : Math.Log(Total(q) / logs.Length) / q),
            moments.LogFluctuation,
            1e-12
        );
        Near(qs.Select(q => logs.Sum(log => Math.Exp(q * log) * log) / Total(q)), moments.WeightedLog, 1e-12);
    }
}
