using HrvTools.Numerics;
using MathNet.Numerics.Statistics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class SpectrumKernelTests
{
    [Fact]
    public void Fast_lomb_equals_the_direct_sums()
    {
        var x = Noise(300);
        var times = Intervals(x).GetTimes();
        var powers = LombScargle.Powers(times, x, 0.002, 250);
        Assert.All(Enumerable.Range(1, 249), k => Near(1, powers[k] / Plain.Lomb(times, x, k * 0.002), 1e-4));
    }

    [Fact]
    public void Burg_keeps_the_variance_and_finds_an_ar1_spectrum()
    {
        var x = Plain.Centered(Noise(20000));
        var model = new BurgModel(x, 1);
        Near(1, Plain.Range(50).Sum(k => model.Power(k / 100.0, (k + 1) / 100.0)) / x.PopulationVariance(), 1e-5);
        Near(
            2 / Math.PI * Math.Atan(1.7 / 0.3 * Math.Tan(Math.PI * 0.1)),
            model.Power(0, 0.1) / x.PopulationVariance(),
            0.01
        );
    }
}
