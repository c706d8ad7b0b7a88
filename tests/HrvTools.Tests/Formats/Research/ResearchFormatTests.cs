using HrvTools.Formats;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using static System.FormattableString;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class ResearchFormatTests
{
    private readonly NoteList notes = [];

    [Fact]
    public void A_wfdb_record_opens_by_annotation_header_or_name()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        RRSeries Open(string name, ImportOptions options = null) =>
            Recording.Open(Path.Combine(folder, name), options ?? new(), Workers.One).Series()[0];
        File.WriteAllText(Path.Combine(folder, "r.hea"), "# note\n\nr 1 500/24000 0\r\nr.dat 16\n");
        File.WriteAllBytes(Path.Combine(folder, "r.dat"), [1, 4, 2, 4, 3, 4]);
        Refused(HrvError.WaveformOnly, () => Open("r.hea"));
        File.WriteAllBytes(Path.Combine(folder, "r.atr"), Wfdb(statesRate: false));
        Assert.All((string[])["r", "r.hea", "r.atr"], name =>
            Assert.Equal(RR.Select(rr => 2 * rr), Open(name).ToArray())
        );
        Assert.Equal("NNVNNNNNNNNN", string.Concat(Open("r").GetLabels()));
        Refused(HrvError.WaveformOnly, () => Open("r.dat"));
        File.WriteAllBytes(Path.Combine(folder, "r.qrs"), Wfdb());
        Refused(HrvError.AmbiguousInput, () => Open("r"), "-Annotator");
        Assert.Equal(RR, Open("r", new() { Annotator = "qrs" }).ToArray());
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public void An_edf_word_for_an_ectopic_beat_is_its_label()
    {
        var series = Read(Annotated(i => i == 3 ? "PVC" : "QRS"), null, notes);
        Assert.Equal(RR, series.ToArray());
        Assert.Equal("NNVNNNNNNNNN", string.Concat(series.GetLabels()));
    }

    [Fact]
    public void An_unknown_edf_word_in_place_of_a_beat_is_a_gap()
    {
        var series = Read(Annotated(i => i == 3 ? "Extrasystole" : "QRS"), null, notes);
        Assert.Equal([.. RR[..2], .. RR[4..]], series.ToArray());
        Assert.Equal([2], series.GetGapIndices());
        Assert.Contains("'Extrasystole'", Assert.Single(notes).Message);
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
        var series = Read(Edf("HRV", "ms", 5, [.. records], seconds: 1), null, notes);
        Assert.Equal([50], series.GetGapIndices());
        Near(100, series.Seconds, 1e-6);
        Assert.Empty(notes);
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
        Assert.Equal(RR, Read([.. beats, 0, 0], new() { SampleRate = 200 }, notes).ToArray());
        Assert.Equal(doubled ? 1 : 0, notes.Count);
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
