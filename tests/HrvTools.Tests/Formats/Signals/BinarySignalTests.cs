using HrvTools.Series.Info;
using static HrvTools.Tests.BinarySamples;

namespace HrvTools.Tests;

public sealed class BinarySignalTests : IDisposable
{
    private const double None = double.NaN;

    private readonly SignalFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Edf_and_bdf_fill_jumps_and_time_markers_from_the_first_record(int width)
    {
        folder.Write("f", EdfPlus(width, "+0.25||\0+0.75~2|Stand|", "+1.25||", "+2.75||\0+3|Sit|"));
        Assert.Equal([11, 10.5, 10, 9.5, 9, 8.5, 8, 7.5, None, None, 7, 6.5, 6, 5.5], folder.Read("f"));
        Assert.Contains("0.5 s became a gap", Assert.Single(folder.Warnings).Message);
        var signal = folder.Open("f");
        Assert.Equal((4, "\u00B5V"), (signal.SampleRate, signal.Unit));
        Assert.Equal(new DateTime(2018, 10, 12, 16, 54, 12, 250), signal.StartTime);
        Assert.Equal([new Marker("Stand", 0.5, 2), new Marker("Sit", 2.75)], signal.Info.Source.Markers);
        Assert.DoesNotContain(Patient, signal.Info.ToString());
    }

    [Fact]
    public void Edf_beats_are_no_markers_but_rare_letters_are()
    {
        folder.Write("f", EdfPlus(2, "+0||\0+0.1|QRS|\0+0.9|QRS|\0+0.5|Stand|", "+1||\0+1.7|QRS|"));
        Assert.Equal([new Marker("Stand", 0.5)], folder.Beats("f").Info.Source.Markers);
        Assert.Equal([new Marker("Stand", 0.5)], folder.Open("f").Info.Source.Markers);
        folder.Write("f", EdfPlus(2, "+0||\0+1|A|\0+62|B|"));
        Assert.Equal([new Marker("A", 1), new Marker("B", 62)], folder.Open("f").Info.Source.Markers);
    }

    [Fact]
    public void Edf_records_that_are_cut_or_overlap_are_warned_of()
    {
        folder.Write("f", EdfPlus(2, "+0||", "+0.25||", "+2||")[..^1]);
        Assert.Equal(8, folder.Read("f").Length);
        Assert.Equal(["Truncated", "Overlap"], folder.Warnings.Select(note => note.Id));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(6, 0)]
    [InlineData(int.MaxValue, 1)]
    public void Ishne_leads_are_named_and_scaled(int stated, int notes)
    {
        folder.Write("h.ecg", Ishne("ISHNE1.0", stated, Pack(16, 200, 500, -32768, 0, -400, -1000)));
        Near([1, None, -2], folder.Read("h.ecg"), 1e-12);
        Assert.Equal(notes, folder.Warnings.Count);
        Near([1, 0, -2], folder.Read("h.ecg", "V5"), 1e-12);
        var signal = folder.Open("h.ecg");
        Assert.Equal(("II", 200, SignalKind.Ecg), (signal.Channel, signal.SampleRate, signal.Signal));
        Assert.Equal(new DateTime(2020, 2, 29, 13, 14, 15), signal.StartTime);
        Assert.DoesNotContain(Patient, signal.Info.ToString());
    }

    [Theory]
    [InlineData("h.ecg")]
    [InlineData("h.ann")]
    public void Ishne_annotations_win_over_the_waveform(string name)
    {
        folder.Write("h.ecg", Ishne("ISHNE1.0", 1, Pack(16, 0, 0)));
        Refused(HrvError.WaveformOnly, () => folder.Beats("h.ecg"));
        folder.Write("h.ann", IshneBeats(('N', 100), ('N', 160), ('V', 100), ('!', 65535), ('N', 65), ('P', 200)));
        var series = folder.Beats(name);
        Assert.Equal([800, 500, 1000], series.ToArray());
        Near([1.8, 2.3, 331.3], series.GetTimes(), 1e-9);
        Assert.Equal(["N", "V", "/"], series.GetLabels());
        Assert.Equal([2], series.GetGapIndices());
        Assert.Equal(RRFormat.Ishne, series.Format);
    }

    [Theory]
    [InlineData(41, false, false)]
    [InlineData(41, false, true)]
    [InlineData(45, true, false)]
    [InlineData(132, false, false)]
    [InlineData(132, true, false)]
    [InlineData(132, true, true)]
    public void Biopac_channels_keep_their_own_rates_and_lengths(int revision, bool bigEndian, bool compressed)
    {
        (int Divider, int Count)[] channels = [(2, 20_001), (1, 30_000), (16, 2499), (3, 9000)];
        folder.Write("f", Biopac(revision, bigEndian, compressed, channels));
        for (var c = 0; c < channels.Length; c++)
        {
            var stored = Enumerable.Range(0, channels[c].Count).Select(k => k % 1000.0 - c);
            Assert.Equal(c == 1 ? stored : stored.Select(value => value / 2 + 3), folder.Read("f", $"{c + 1}"));
            Assert.Equal(500.0 / channels[c].Divider, folder.Open("f", $"{c + 1}").SampleRate);
        }

        var signal = folder.Open("f");
        Assert.Equal([new Marker("Segment 1", 0), new Marker("Stand", 0.5)], signal.Info.Source.Markers);
        Assert.Equal(revision == 132 ? new DateTime(2020, 9, 13, 12, 26, 40) : null, signal.StartTime);
        Assert.Empty(folder.Warnings);
        Refused(HrvError.WaveformOnly, () => folder.Beats("f"), "holds a waveform");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cut_biopac_file_gives_what_was_whole(bool compressed)
    {
        folder.Write("f", Biopac(132, true, compressed, (1, 5000))[..^500]);
        var samples = folder.Read("f");
        Assert.InRange(samples.Length, 1, 4999);
        Assert.Equal(samples.Select((_, k) => k % 1000 / 2.0 + 3), samples);
        Assert.Contains("of the channel's 5000", folder.Warnings[^1].Message);
    }

    [Theory]
    [InlineData(100, "Appended")]
    [InlineData(-100, "EarlyMarkers")]
    public void A_biopac_segment_that_does_not_start_with_the_file_is_warned_of(int tick, string topic)
    {
        var bytes = Biopac(132, false, false, (1, 500));
        Pack(32, tick).CopyTo(bytes, bytes.AsSpan().IndexOf("apnd"u8) - 10);
        folder.Write("f", bytes);
        var signal = folder.Open("f");
        Assert.Equal(tick / 500.0, signal.Info.Source.Markers[0].Start);
        Assert.Null(signal.StartTime);
        Assert.Equal(topic, Assert.Single(folder.Warnings).Id);
    }

    [Fact]
    public void Compressed_samples_must_match_their_checksum()
    {
        var bytes = Biopac(132, true, true, (1, 50));
        bytes[^1]++;
        folder.Write("f", bytes);
        Refused(HrvError.CorruptFile, () => folder.Open("f"), "checksum");
    }
}
