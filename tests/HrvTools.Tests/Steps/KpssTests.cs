using HrvTools.Steps;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class KpssTests
{
    [Theory]
    [InlineData(50, 3)]
    [InlineData(120, 0)]
    [InlineData(10, 9)]
    public void Kpss_of_every_window_equals_the_plain_one(int width, int lags)
    {
        var x = Noise(400, memory: 0.95);
        Near(
            Plain.Range(401 - width).Select(start => Plain.Kpss(x[start..(start + width)], lags)),
            Stationarity.Statistics(Signal(x), width, lags, Threads(2)),
            1e-8
        );
    }
}
