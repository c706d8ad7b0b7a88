using HrvTools.Numerics;

namespace HrvTools.Tests;

public class TicksTests
{
    /// <summary>Intervals on a clock, as a file of beat times with so many decimals gives them back.</summary>
    private static double[] FromTimes(double[] intervals, int decimals)
    {
        var clock = 0.0;
        var times = intervals.Prepend(0).Select(ms => Math.Round((clock += ms) / 1000, decimals)).ToArray();
        return [.. times.Zip(times.Skip(1), (before, after) => 1000 * (after - before))];
    }

    private static double[] OnClock(double hertz, double gain, int length = 2000, int seed = 1) =>
        [.. Noise(length, seed).Select(ms => Math.Round((800 + gain * (ms - 800)) * hertz / 1000) * 1000 / hertz)];

    /// <summary>Whole milliseconds may hide a clock of 256 Hz or more, as the manual says.</summary>
    public static IEnumerable<object[]> Clocks =>
        from hertz in new[] { 30, 128, 250, 256 }
        from gain in new[] { 0.15, 0.4, 1 }
        from decimals in new[] { 3, 4, 12 }
        where hertz < 256 || decimals > 3 || gain < 1
        select new object[] { hertz, gain, decimals };

    [Theory]
    [MemberData(nameof(Clocks))]
    public void Ticks_and_ties_show_through_the_rounding_of_beat_times(double hertz, double gain, int decimals)
    {
        var exact = OnClock(hertz, gain);
        var ties = exact.Zip(exact.Skip(1)).Count(pair => pair.First == pair.Second);
        var ticks = Ticks.Of(FromTimes(exact, decimals));
        Assert.InRange(ticks.Size * hertz / 1000, 0.97, 1.03);
        Near(ties / 2000.0, ticks.TiedShare, 0.001);
    }

    [Theory]
    [InlineData(128)]
    [InlineData(360)]
    [InlineData(1000)]
    public void Filled_in_intervals_a_flat_stretch_and_bigeminy_leave_the_tick_as_it_is(double hertz)
    {
        var (x, random) = (OnClock(hertz, 1), new Random(1));
        Func<double, int, double>[] changes =
        [
            (ms, i) => i % 6 == 0 ? ms + random.NextDouble() : ms,
            (ms, i) => i < 500 ? x[0] : ms,
            (ms, i) => i < 1000 ? ms - 250 + 500 * (i % 2) : ms,
        ];
        Assert.All(changes, change =>
            Near(1, Ticks.Of(FromTimes([.. x.Select(change)], 12)).Size * hertz / 1000, 0.03)
        );
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void A_short_series_on_a_fine_clock_shows_no_coarser_one(double gain) =>
        Assert.All(Enumerable.Range(1, 200), seed => Assert.True(Ticks.Of(OnClock(1000, gain, 128, seed)).Size <= 1));

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.25)]
    public void The_pauses_of_a_mouse_are_no_ticks(double tick) => Assert.All(Enumerable.Range(1, 30), seed =>
        {
            var x = Noise(300, seed).Select((ms, i) => 100 + (ms - 800) / 30 + (i % 30 == 0 ? 8 : 0));
            Assert.InRange(Ticks.Of([.. x.Select(ms => Math.Round(ms / tick) * tick)]).TiedShare, 0, 0.2);
        });

    [Fact]
    public void Alternation_and_banded_chaos_are_not_dithered_by_their_swing()
    {
        var state = 0.3;
        double[] chaos = [.. Plain.Range(2000).Select(_ => 100 + 10 * (state = 3.856 * state * (1 - state)))];
        var alternans = Noise(2000).Select((ms, i) => Math.Round(100 + (ms - 800) / 100 + (i > 20 ? 4 * (i % 2) : 0)));
        Assert.All((double[][])[chaos, [.. alternans]], x => Assert.InRange(Ticks.Of(x).Size, 0, 1.01));
    }

    [Fact]
    public void Dithering_fills_each_tick()
    {
        var x = Noise(4000, quantum: 16);
        double[] moves = [.. Ticks.Of(x).Dithered(x, 1).ToArray().Zip(x, (after, before) => after - before)];
        Near([-8.0, 8], [moves.Min(), moves.Max()], 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void Dithering_leaves_unrounded_values_and_staircases_alone(double quantum)
    {
        var x = Noise(1000, quantum: quantum);
        Assert.Equal(x, Ticks.Of(x).Dithered(x, 1).ToArray());
    }
}
