using HrvTools.Numerics;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class FirTests
{
    [Theory]
    [InlineData(5, 1)]
    [InlineData(333, 1)]
    [InlineData(1000, 3)]
    [InlineData(20, 4)]
    [InlineData(17001, 8)]
    public void Filters_equal_the_plain_sums(int length, int factor)
    {
        var signal = Noise(length);
        var taps = Fir.Slope(0.2, 11);
        var plain = Plain
            .Range(length)
            .Select(i => taps.Select((tap, k) => tap * signal[Math.Clamp(i + k - 11, 0, length - 1)]).Sum())
            .ToArray();
        var filtered = new float[length];
        Fir.Apply(Singles.Of(signal), Singles.Of(taps), filtered);
        Near(plain, filtered.Select(value => (double)value), 1e-3);
        var kept = new float[length / factor];
        Fir.Decimate(Singles.Of(signal), Singles.Of(taps), factor, kept);
        Near(Plain.Range(kept.Length).Select(i => plain[i * factor]), kept.Select(value => (double)value), 1e-3);
    }

    [Fact]
    public void A_notch_takes_its_own_sine_and_moves_no_other()
    {
        var signal = Singles.Of([
            .. Plain.Range(4000).Select(i => Math.Sin(0.1 * i) + Math.Sin(2 * Math.PI * 0.2 * i)),
        ]);
        Fir.Notch(signal, 0.2, 0.004);
        Near(
            Plain.Range(1000).Select(i => Math.Sin(0.1 * (i + 1500))),
            signal[1500..2500].Select(value => (double)value),
            0.03
        );
    }
}
