using HrvTools.Formats.Research;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Steps;
using static System.FormattableString;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class LostSignalTests
{
    private const int Epoch = 1_000_000_000;
    private static readonly DateTime EpochTime = new DateTime(1989, 12, 31).AddSeconds(Epoch);
    private readonly NoteList notes = [];

    [Theory]
    [InlineData(14, 1023, 800, 1)]
    [InlineData(14, 0x33, 800, 1)]
    [InlineData(14, 0x11, 800, 0)]
    [InlineData(14, 3, 2000, 1)]
    [InlineData(16, 0, 800, 0)]
    [InlineData(16, 0, 2000, 1)]
    [InlineData(31, 0, 800, 1)]
    [InlineData(32, 0, 2000, 1)]
    [InlineData(45, 0, 1600, 1)]
    [InlineData(28, 0, 2000, 0)]
    public void A_wfdb_mark_of_lost_beats_is_a_gap(int code, int subtype, int length, int gaps)
    {
        var series = ReadWfdb([
            .. Beats(10),
            .. Word(code, length / 2),
            .. Word(61, subtype),
            .. Word(1, length / 2),
            .. Beats(10),
        ]);
        Assert.Equal((20 - gaps, gaps), (series.Beats, series.Gaps));
        Assert.Equal(gaps, notes.Count(note => note.Message.Contains(Invariant($"{length / 1000.0:F1} s"))));
    }

    [Fact]
    public void Beats_inside_an_unreadable_stretch_are_left_out()
    {
        var series = ReadWfdb([
            .. Beats(5),
            .. Word(14, 0),
            .. Word(61, 255),
            .. Beats(3),
            .. Word(14, 0),
            .. Beats(5),
        ]);
        Assert.Equal((8, 1), (series.Beats, series.Gaps));
        Assert.Contains("3.2 s", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData(220)]
    [InlineData(400)]
    public void A_pulse_marked_after_each_beat_is_no_beat(int delay)
    {
        var beats = RR.Prepend(900)
            .SelectMany(rr => (byte[])[.. Word(1, (int)rr - delay), .. Word(62, 0), .. Word(1, delay), .. Word(62, 1)]);
        Assert.Equal(RR, ReadWfdb([.. beats]).ToArray());
    }

    [Fact]
    public void A_custom_wfdb_code_may_be_a_beat()
    {
        static byte[] Note(string text) => [.. Word(22, 0), .. Word(63, text.Length), .. Utf8(text)];
        var series = ReadWfdb([
            .. Note("## annotation type definitions"),
            .. Note("42 V early"),
            .. Beats(2),
            .. Word(42, 500),
            .. Beats(1),
        ]);
        Assert.Equal("NVN", string.Concat(series.GetLabels()));
    }

    [Fact]
    public void Wfdb_beats_may_begin_like_a_mac_companion() =>
        Assert.Equal([790, 800], ReadWfdb([.. Word(1, 256), .. Word(1, 790), .. Beats(1)]).ToArray());

    [Theory]
    [InlineData("31:25.894", 1885.894)]
    [InlineData("7", 7)]
    [InlineData("13:5:0", 47100)]
    public void A_wfdb_base_time_may_be_short_and_follow_long_comments(string time, double seconds)
    {
        var text = Utf8($"#{new string('x', 9000)}\nr 0 360 0 {time} 04/05/2004\n");
        var header = WfdbHeader.Read(new("r.hea", () => new MemoryStream(text), new(), [], Workers.One));
        Near(seconds, (header.Clock.Start.Value - new DateTime(2004, 5, 4)).TotalSeconds, 1e-6);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(7, 0)]
    [InlineData(1, 5)]
    [InlineData(1, 25)]
    [InlineData(7, 25)]
    public void Fit_records_show_lost_hrv_messages(int recordEvery, int lost)
    {
        List<byte> records = [.. Define(0, 78, 0, 2), .. Define(1, 20, 253, 4)];
        for (var tenth = 1; tenth <= 2400; tenth++)
        {
            var isLogged = tenth % 8 == 0 && (tenth <= 800 || tenth > 800 + 8 * lost);
            records.AddRange(isLogged ? [0, .. Word(0, 800)] : []);
            records.AddRange(tenth % (10 * recordEvery) == 0 ? [1, .. BitConverter.GetBytes(Epoch + tenth / 10)] : []);
        }

        var series = Read(FitPart([.. records]), null, notes);
        Assert.Equal(lost == 0 ? [] : [100], series.GetGapIndices());
        Near(240, series.Seconds, 1);
        Assert.Equal(series.Gaps, notes.Count(note => note.Id == "LostSignal"));
    }

    [Theory]
    [InlineData(290, 0, 1)]
    [InlineData(290, 0, 9)]
    [InlineData(372, 0x4000, 9)]
    public void Stamped_fit_intervals_show_even_one_lost_beat(int message, int flags, int lost)
    {
        var messages = Enumerable
            .Range(1, 60)
            .Where(i => i <= 30 || i > 30 + lost)
            .SelectMany(i =>
                (byte[])
                    [
                        0,
                        .. BitConverter.GetBytes(Epoch + i * 800 / 1000),
                        .. Word(0, i * 800 % 1000),
                        .. Word(0, 800 | flags),
                    ]
            );
        var series = Read(FitPart([.. Define(0, message, 253, 4, 0, 2, 1, 2), .. messages]));
        Assert.Equal([30], series.GetGapIndices());
        Near(48, series.Seconds, 1e-3);
        Assert.Equal(EpochTime, series.StartTime);
    }

    [Fact]
    public void Raw_fit_intervals_flag_gaps_and_doubts()
    {
        int[] words = [0x4000 | 800, 0x8000 | 5000, 810, 0x4000 | 820, 0xFFFF];
        var series = Read(FitPart([.. Define(0, 372, 1, 10), 0, .. words.SelectMany(word => Word(0, word))]));
        Assert.Equal([800, 810, 820], series.ToArray());
        Assert.Equal("NQN", string.Concat(series.GetLabels()));
        Near(7.43, series.Seconds, 1e-9);
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(100, 1)]
    public void Time_between_chained_fit_parts_is_a_gap(int second, int gaps)
    {
        static byte[] Part(int created) =>
            FitPart([
                .. Define(0, 0, 4, 4),
                0,
                .. BitConverter.GetBytes(Epoch + created),
                .. Define(0, 78, 0, 20),
                0,
                .. Enumerable.Repeat(Word(0, 800), 10).SelectMany(word => word),
            ]);
        var series = Read([.. FitPart([]), .. Part(0), .. FitPart([]), .. Part(second)], null, notes);
        Assert.Equal((20, gaps, gaps), (series.Beats, series.Gaps, notes.Count));
        Near(second + 8, series.Seconds, 1e-9);
    }

    [Fact]
    public void Stored_fit_beats_follow_their_stamps_and_pass_over_invalid_ticks()
    {
        static byte[] Beat(int time, int tick) =>
            [0, .. BitConverter.GetBytes(Epoch + time), .. BitConverter.GetBytes(tick), 255, 255, 255];
        var series = Read(
            FitPart([
                .. Define(0, 132, 253, 4, 9, 4, 10, 3),
                .. Beat(0, -512),
                .. Beat(1, 512),
                .. Beat(60, 0),
                .. Beat(61, 1024),
            ])
        );
        Assert.Equal([1000, 1000], series.ToArray());
        Assert.Equal((1, 61, EpochTime), (series.Gaps, series.Seconds, series.StartTime.Value));
    }

    [Fact]
    public void Edf_beats_linked_to_two_channels_count_once()
    {
        var notes = Ends()
            .Prepend(0)
            .Select(end => Invariant($"+{end + 1}\u0014QRS@@I\u0014\0+{end + 1.01}\u0014QRS@@II\u0014\0"));
        var series = Read(Edf("EDF Annotations", "", 600, [Utf8("+0.25\u0014\u0014\0" + string.Concat(notes))]));
        Near(RR, series.ToArray(), 1e-9);
        Assert.Equal(250, series.StartTime.Value.Millisecond);
    }

    [Theory]
    [InlineData("+20\u0014\u0014\0", "18.0 s")]
    [InlineData("+10\u0014\u0014\0+3.01\u001518\u0014Lead off\u0014\0", "18.0 s")]
    public void Skipped_or_lost_edf_time_is_a_gap(string opening, string amount)
    {
        static string Beats(int from) =>
            string.Concat(Enumerable.Range(from, 3).Select(time => $"+{time}\u0014QRS\u0014\0"));
        var series = Read(
            Edf("EDF Annotations", "", 100, [Utf8("+0\u0014\u0014\0" + Beats(1)), Utf8(opening + Beats(21))]),
            null,
            notes
        );
        Assert.Equal([2], series.GetGapIndices());
        Assert.Contains(amount, Assert.Single(notes).Message);
    }

    [Fact]
    public void An_edf_record_a_beat_shows_a_missing_one()
    {
        var header =
            $"{"0", -168}12.10.1816.54.12{768, -8}{"EDF+D", -44}{-1, -8}{0, -8}{2, -4}"
            + $"{"RR", -16}{"EDF Annotations", -176}{"ms", -16}"
            + $"{0, -8}{0, -8}{9999, -8}{1, -8}{0, -8}{0, -8}{9999, -8}{1, -168}{1, -8}{16, -72}";
        var records = RR.Zip(Ends(), (rr, end) =>
            (byte[])[.. Word(0, (int)rr), .. Utf8(Invariant($"+{end:F3}\u0014\u0014").PadRight(32, '\0'))]
        );
        var series = Read([.. Utf8(header), .. records.Where((_, i) => i != 4).SelectMany(record => record)]);
        Assert.Equal([4], series.GetGapIndices());
        Near(RR.Sum() / 1000, series.Seconds, 1e-9);
    }

    [Theory]
    [InlineData(800, 30, 3000, false)]
    [InlineData(800, 30, 150, false)]
    [InlineData(800, 30, 1500, true)]
    [InlineData(100, 5, 190, true)]
    [InlineData(100, 5, 900, false)]
    [InlineData(900, 500, 3000, true)]
    [InlineData(900, 500, 9000, false)]
    [InlineData(2400, 200, 4000, true)]
    public void Normal_keeps_only_what_this_heart_could_have_made(double mean, double swing, double odd, bool kept)
    {
        double[] intervals = [.. Enumerable.Range(0, 200).Select(i => i == 90 ? odd : mean + swing * Math.Sin(i))];
        var series = SeriesSelection.Normal(Intervals(intervals), "N", notes);
        Assert.Equal(intervals.Where((_, i) => kept || i != 90), series.ToArray());
        Assert.Equal(!kept, notes.Exists(note => note.Id == "Impossible"));
    }

    private static byte[] Word(int code, int value) => BitConverter.GetBytes((ushort)(code << 10 | value));

    private static byte[] Beats(int count) => [.. Enumerable.Repeat(Word(1, 800), count).SelectMany(word => word)];

    /// <summary>A FIT definition, from each field's number and size.</summary>
    private static byte[] Define(int local, int message, params byte[] fields) =>
        [
            (byte)(0x40 | local),
            0,
            0,
            .. Word(0, message),
            (byte)(fields.Length / 2),
            .. fields.Chunk(2).SelectMany(field => field.Append((byte)0x0D)),
        ];

    private RRSeries ReadWfdb(byte[] words) => Read([.. words, 0, 0], new() { SampleRate = 1000 }, notes);
}
