using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class DeviceTests
{
    [Fact]
    public void Devices_mark_their_gaps()
    {
        var flow = Read("duration,offline\n800,false\n5000,true\n810,false\n820,false");
        Assert.Equal((3, 1, 7.43), (flow.Beats, flow.Gaps, Math.Round(flow.Seconds, 6)));
        Assert.Equal([1], Read("1680686620, IBI\n10,0.8\n12.4,0.8\n13.15,0.75").GetGapIndices());
        var edf = Read(
            Edf(
                "EDF Annotations",
                "",
                40,
                [
                    Utf8("+0\u0014\u0014\0+0.1\u0014N\u0014\0+0.9\u0014V\u0014\0"),
                    Utf8("+60\u0014\u0014\0+60.2\u0014N\u0014\0+60.9\u0014N\u0014\0"),
                ],
                1
            )
        );
        Assert.Equal([800, 700], edf.ToArray());
        Assert.Equal((1, "V"), (edf.Gaps, edf.GetLabels()[0]));
    }

    [Fact]
    public void Stored_beats_of_a_chained_fit_file_wrap_at_twelve_bits()
    {
        // From tick 4000 to 5024 and 5536, whose low twelve bits are 0x3A0 and 0x5A0.
        byte[] beats =
        [
            0x40,
            0,
            0,
            132,
            0,
            1,
            9,
            4,
            0x86,
            0,
            0xA0,
            0x0F,
            0,
            0,
            0x40,
            0,
            0,
            132,
            0,
            1,
            10,
            3,
            0x0D,
            0,
            0xA0,
            0x03,
            0x5A,
        ];
        Assert.Equal([1000, 500], Read([.. FitPart([0x40, 0, 0, 20, 0, 0, 0]), .. FitPart(beats)]).ToArray());
    }

    [Fact]
    public void Each_apple_reading_is_a_series() =>
        Assert.Equal([1, 2, 3], ReadAll(Utf8(Apple(3))).Select(series => (int)series.Tags["Reading"]));

    [Theory]
    [InlineData(false, 61.62)]
    [InlineData(true, 2.43)]
    public void A_stopped_fit_timer_is_a_gap_unless_the_beats_went_on(bool logsOn, double seconds)
    {
        static byte[] Timer(int time, byte type) => [1, .. BitConverter.GetBytes(1_000_000_000 + time), 0, type];
        static byte[] Beat(int interval) => [0, .. BitConverter.GetBytes((ushort)interval)];
        byte[] definitions = [0x40, 0, 0, 78, 0, 1, 0, 2, 0x84, 0x41, 0, 0, 21, 0, 3, 253, 4, 0x86, 0, 1, 0, 1, 1, 0];
        byte[] pause = [.. Timer(1, 4), .. logsOn ? Beat(810) : [], .. Timer(61, 0)];
        var series = Read(FitPart([.. definitions, .. Timer(0, 0), .. Beat(800), .. pause, .. Beat(820)]));
        Assert.Equal(logsOn ? 0 : 1, series.Gaps);
        Near(seconds, series.Seconds, 1e-9);
    }

    [Theory]
    [InlineData(":", "p.\u00A0m.")]
    [InlineData(".", "μ.μ.")]
    public void Apple_times_are_read_in_any_language(string separator, string afternoon)
    {
        var export = Apple(1).Replace(":59:", $"{separator}59{separator}").Replace(":00:", $"{separator}00{separator}");
        var series = Read(export.Replace("PM", afternoon));
        Near(RR, series.ToArray(), 1e-9);
        Assert.Equal(0, series.Gaps);
    }
}
