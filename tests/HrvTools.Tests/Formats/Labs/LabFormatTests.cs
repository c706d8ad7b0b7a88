using HrvTools.Formats.Signals;
using HrvTools.Numerics;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;
using static HrvTools.Tests.LabSamples;

namespace HrvTools.Tests;

public sealed class LabFormatTests : IDisposable
{
    private const double NaN = double.NaN;

    private readonly SignalFolder folder = new();

    [Theory]
    [InlineData("b.vhdr", "INT_16", "MULTIPLEXED")]
    [InlineData("b.eeg", "IEEE_FLOAT_32", "VECTORIZED")]
    [InlineData("b.vmrk", "INT_32", "MULTIPLEXED")]
    public void BrainVision_is_scaled_and_keeps_time_over_a_pause(string opened, string format, string order)
    {
        int[] stored =
            order == "VECTORIZED" ? [0, 0, 0, 0, 0, 0, 2, 4, 6, 8, 10, -12] : [0, 2, 0, 4, 0, 6, 0, 8, 0, 10, 0, -12];
        folder.Write(
            "b.eeg",
            format switch
            {
                "INT_16" => Bytes([.. stored.Select(x => (short)x)]),
                "INT_32" => Bytes(stored),
                _ => Bytes([.. stored.Select(x => (float)x)]),
            }
        );
        folder.Write("b.vhdr", BrainVision(format, order));
        folder.Write("b.vmrk", BrainVisionMarkers);
        Assert.Equal([1, 2, 3, 4, NaN, NaN, NaN, 5, -6], folder.Read(opened));
        var signal = folder.Open(opened);
        Assert.Equal(
            ("ECG", "mV", 100, new DateTime(2024, 3, 1, 8, 0, 0)),
            (signal.Channel, signal.Unit, signal.SampleRate, signal.StartTime)
        );
        Assert.Equal(
            [new("New Segment", 0), new("S, 1", 0.02, 0.02), new("New Segment", 0.07), new Marker("late", 0.08)],
            signal.Info.Source.Markers
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_header_leads_to_no_other_folder(bool isRooted)
    {
        using var other = new SignalFolder();
        other.Write("far.bin", new byte[40]);
        var data = other.PathOf("far.bin");
        var fromHere = Path.Combine("..", Directory.GetParent(data)!.Name, "far.bin");
        folder.Write("b.vhdr", BrainVision(data: isRooted ? data : fromHere));
        Refused(HrvError.FileNotFound, () => folder.Open("b.vhdr"), "not beside");
    }

    [Fact]
    public void Xdf_passes_over_an_empty_stream_and_joins_its_clocks()
    {
        folder.Write("f.xdf", Xdf());
        Assert.Equal(
            [.. Enumerable.Range(0, 100), .. Enumerable.Repeat(NaN, 50), .. Enumerable.Range(100, 100)],
            folder.Read("f.xdf")
        );
        var markers = folder.Open("f.xdf").Info.Source.Markers;
        Assert.Equal(["go", "7"], markers.Select(marker => marker.Text));
        Near([0.25, 2], markers.Select(marker => marker.Start), 1e-6);
    }

    [Theory]
    [InlineData(880, 2)]
    [InlineData(1000.5, 0)]
    public void An_xdf_stream_that_joins_late_starts_late(double otherStamp, int minutes)
    {
        folder.Write("f.xdf", Xdf(otherStamp));
        Assert.Equal(new DateTime(2024, 3, 1, 8, minutes, 0), folder.Open("f.xdf").StartTime);
    }

    [Fact]
    public void The_straps_of_a_group_go_by_their_streams_names()
    {
        folder.Write("f.xdf", Xdf(1000, "Other", label: "ECG"));
        Assert.Equal("Other ECG", folder.Open("f.xdf", "Other").Channel);
        Assert.DoesNotContain(folder.Warnings, note => note.Id == "SeveralHearts");
        folder.Open("f.xdf");
        Assert.Contains(folder.Warnings, note => note.Id == "SeveralHearts");
    }

    [Fact]
    public void An_empty_marker_file_is_reported()
    {
        folder.Write("b.eeg", new byte[40]);
        folder.Write("b.vhdr", BrainVision());
        folder.Write("b.vmrk", "");
        folder.Open("b.vhdr");
        Assert.Contains(folder.Warnings, note => note.Id == "Markers");
    }

    [Fact]
    public void A_cut_xdf_gives_its_whole_samples()
    {
        folder.Write("f.xdf", Xdf()[..^103]);
        Assert.Equal(183, folder.Read("f.xdf")[^1]);
        Assert.Contains(folder.Warnings, note => note.Id == "Truncated");
    }

    [Fact]
    public void A_cut_bids_file_gives_its_whole_samples()
    {
        var (name, values) = (
            "sub-1_physio.tsv.gz",
            Noise(5000, memory: 0.5).Select(value => Math.Round(1000 * value)).ToArray()
        );
        folder.Write("sub-1_physio.json", """{"SamplingFrequency": 100, "Columns": ["cardiac"]}""");
        var whole = Samples.Gzip(string.Join('\n', values));
        foreach (var cut in Enumerable.Range(whole.Length / 2, 10))
        {
            folder.Write(name, whole[..cut]);
            var samples = folder.Read(name);
            Assert.InRange(samples.Length, 2300, 2700);
            Assert.Equal(values[..samples.Length], samples);
            Assert.Contains(folder.Open(name).GetNotes(), note => note.Id == "Truncated");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Matlab_finds_channels_rate_and_labels_in_a_struct(bool isCompressed)
    {
        folder.Write("f.mat", Mat5(isCompressed));
        Assert.Equal(Enumerable.Range(0, 70).Select(i => 2.0 * i + 1), folder.Read("f.mat"));
        Assert.Equal(("ECG", 125), (folder.Open("f.mat").Channel, folder.Open("f.mat").SampleRate));
    }

    [Fact]
    public void Matlab_variables_must_agree_on_the_rate_and_its_objects_are_no_channel()
    {
        folder.Write("f.mat", Mat5(false, otherRate: 125));
        Assert.Equal(125, folder.Open("f.mat").SampleRate);
        folder.Write("f.mat", Mat5(false, otherRate: 200));
        Refused(HrvError.AmbiguousInput, () => folder.Open("f.mat"), "freq 200 Hz");
    }

    [Fact]
    public void A_code_that_is_held_is_a_condition_with_a_length()
    {
        var status = SampleSource.Of(Sample.Of(1000, i => i is >= 400 and < 700 ? 2 : 1), 100);
        Assert.Equal([new("1", 0, 4), new("2", 4, 3), new Marker("1", 7, 3)], Triggers.In(status, Workers.One));
    }

    [Fact]
    public void Matlab_in_hdf5_is_refused_with_the_way_out()
    {
        folder.Write("f.mat", "MATLAB 7.3 MAT-file, Platform: PCWIN64".PadRight(600, '\0'));
        Refused(HrvError.UnknownFormat, () => folder.Beats("f.mat"), "-v7");
    }

    [Fact]
    public void LabChart_places_its_blocks_and_comments()
    {
        folder.Write("f.mat", LabChart());
        Assert.Equal([1, 2, 3, NaN, NaN, 4, 5, 6], folder.Read("f.mat"));
        var signal = folder.Open("f.mat");
        Assert.Equal(new DateTime(2024, 3, 1, 12, 0, 0), signal.StartTime);
        Near(0.06, Assert.Single(signal.Info.Source.Markers, marker => marker.Text == "go").Start, 1e-9);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(90)]
    [InlineData(119)]
    [InlineData(130)]
    public void LabChart_without_its_tables_is_refused(int length)
    {
        folder.Write("f.mat", LabChart()[..length]);
        Refused(HrvError.CorruptFile, () => folder.Open("f.mat"), "LabChart's tables");
    }

    [Fact]
    public void EmbracePlus_gives_its_own_pulses_to_the_microsecond_in_local_time()
    {
        folder.Write("f.avro", EmbracePlus());
        var series = folder.Beats("f.avro");
        Near([800.001, 900], series.ToArray(), 1e-6);
        Assert.Equal(new DateTime(2023, 11, 14, 23, 13, 21), series.StartTime);
        Assert.Equal([new Marker("Tag 1", 1)], series.Source.Markers);
        Assert.Equal([0.5, -1, 2], folder.Read("f.avro"));
    }

    [Theory]
    [InlineData(0, 5, "5 5")]
    [InlineData(0x1CFF00, 0x1CFF05, "65285 65285")]
    public void Triggers_are_the_low_bits_that_leave_the_idle_level(int idle, int code, string expected)
    {
        double[] status =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(i => (i % 400 is 100 or 101 && i < 800 ? code : idle) + (i > 700 ? 1 << 16 : 0)),
        ];
        var markers = Triggers.In(SampleSource.Of(status, 100), Workers.One).ToList();
        Assert.Equal(expected, string.Join(' ', markers.Select(marker => marker.Text)));
        Assert.Equal([1, 5], markers.Select(marker => marker.Start));
    }

    public void Dispose() => folder.Dispose();
}
