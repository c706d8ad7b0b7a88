using HrvTools.Series;
using static System.FormattableString;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

/// <summary>What recorders write besides plain beats: other words, channels, pauses and languages.</summary>
public class DeviceTests
{
    private readonly WarningList warnings = [];

    [Fact]
    public void An_edf_word_for_an_ectopic_beat_is_its_label()
    {
        var series = Read(Annotated(i => i == 3 ? "PVC" : "QRS"), null, warnings);
        Assert.Equal(RR, series.ToArray());
        Assert.Equal("NNVNNNNNNNNN", string.Concat(series.GetLabels()));
    }

    [Fact]
    public void An_unknown_edf_word_in_place_of_a_beat_is_a_gap()
    {
        var series = Read(Annotated(i => i == 3 ? "Extrasystole" : "QRS"), null, warnings);
        Assert.Equal([.. RR[..2], .. RR[4..]], series.ToArray());
        Assert.Equal([2], series.GetGapIndices());
        Assert.Contains("'Extrasystole'", Assert.Single(warnings).Message);
    }

    [Fact]
    public void A_sleep_stage_among_edf_beats_is_no_beat() =>
        Assert.Equal(RR, Read(Annotated(_ => "QRS", "+0.4\u0014R\u0014\0+30.4\u0014R\u0014\0")).ToArray());

    [Fact]
    public void Empty_slots_of_an_edf_channel_are_a_gap()
    {
        var slots = Plain.Range(500).Select(slot => slot % 4 == 3 && slot is < 200 or >= 240 ? 800 : 0);
        var records = slots
            .Chunk(5)
            .Select(five => five.SelectMany(value => BitConverter.GetBytes((short)(value - 32768))).ToArray());
        var series = Read(Edf("HRV", "ms", 5, [.. records], seconds: 1), null, warnings);
        Assert.Equal([50], series.GetGapIndices());
        Near(100, series.Seconds, 1e-6);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Wfdb_beats_count_once_on_however_many_channels(bool doubled)
    {
        static byte[] Word(int code, int value) => BitConverter.GetBytes((ushort)(code << 10 | value));
        var beats = RR.Prepend(100)
            .SelectMany(
                (rr, i) =>
                    doubled
                        ? [.. Word(1, (int)rr / 5 - 1), .. Word(62, 0), .. Word(1, 1), .. Word(62, 1)]
                        : (byte[])[.. Word(1, (int)rr / 5), .. Word(62, i % 2)]
            );
        Assert.Equal(RR, Read([.. beats, 0, 0], new() { SampleRate = 200 }, warnings).ToArray());
        Assert.Equal(doubled ? 1 : 0, warnings.Count);
    }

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

    [Fact]
    public void A_kubios_report_may_have_tabs() =>
        Near(RR, Read(System.Text.Encoding.UTF8.GetString(ByName["Kubios"]()).Replace(',', '\t')).ToArray(), 1e-9);

    private static byte[] Annotated(Func<int, string> wording, string more = "")
    {
        var beats = Ends().Prepend(0).Select((end, i) => Invariant($"+{end}\u0014{wording(i)}\u0014\0"));
        return Edf("EDF Annotations", "", 200, [Utf8("+0\u0014\u0014\0" + more + string.Concat(beats))]);
    }
}
