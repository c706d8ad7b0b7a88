using HrvTools.Numerics;

namespace HrvTools.Tests;

public class MatchedEndsTests
{
    [Fact]
    public void A_wave_is_cut_to_whole_periods_and_keeps_its_values()
    {
        var wave = Sample.Of(1003, i => Math.Round(100 * Math.Sin(2 * Math.PI * (i % 37) / 37)));
        var (start, kept) = MatchedEnds.Of(wave);
        Assert.Equal(0, kept.Length % 37);
        Assert.InRange(kept.Length, 803, 1003);
        Assert.Equal(wave.Skip(start).Take(kept.Length), kept);
    }

    [Fact]
    public void A_trend_whose_ends_cannot_meet_is_taken_out()
    {
        var kept = MatchedEnds.Of([.. Noise(1000, memory: 0).Select((x, i) => x + 50.0 * i)]).Values;
        Assert.InRange(Math.Abs(LineFit.Of(Sample.Of(kept.Length, i => i), kept).Slope), 0, 1);
    }

    [Fact]
    public void Enough_is_left_for_the_caller() =>
        Assert.InRange(MatchedEnds.Of(Noise(300), 280).Values.Length, 280, 300);

    [Fact]
    public void A_series_that_varies_only_at_its_end_stays_whole() =>
        Assert.Equal(201, MatchedEnds.Of([.. new double[200], 1]).Values.Length);

    [Fact]
    public void Random_phases_keep_the_circular_autocovariance()
    {
        var values = Noise(301);
        double Covariance(double[] x, int lag) =>
            x.Select((one, i) => (one - x.Average()) * (x[(i + lag) % x.Length] - x.Average())).Average();
        var surrogate = new Iaaft(values, Workers.One).PhaseRandomised(1, 0);
        Assert.NotEqual(values[0], surrogate[0], 3);
        Assert.All([0, 1, 7], lag => Near(Covariance(values, lag), Covariance(surrogate, lag), 1e-8));
    }
}
