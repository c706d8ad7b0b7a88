using System.Globalization;
using System.Text;
using HrvTools.Series.Notes;
using HrvTools.Steps;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class TextTests
{
    [Theory]
    [InlineData("", "{0}")]
    [InlineData("", "{1}")]
    [InlineData("", "{0:N0}")]
    [InlineData("", "{0:N1}")]
    [InlineData("", "{1:E4}")]
    [InlineData("", "  \"{1}\"  ")]
    [InlineData("", "{0} ms")]
    [InlineData("Study 2024, \"rest\n\n# a comment\nRR", "{0}\n")]
    [InlineData("2024\nrr_ms", "{0}")]
    [InlineData("R-R Interval (s)", "{1:F3}")]
    [InlineData("0", "{2}")]
    [InlineData("Beat time (ms)\n0", "{3}")]
    [InlineData("", "{2} {1}")]
    [InlineData("", "{2}\t{4}")]
    [InlineData("", "{5};{0}")]
    [InlineData("", "{0};{4:F0}")]
    [InlineData("# time rr", "{2}   {0}")]
    [InlineData("Nr;ZEIT [s];HR (bpm);IBI;flag\n;;;;", "{5};{2};{4:F0};{0};0")]
    [InlineData("time\trr\ns\tms", "{2}\t{0}")]
    [InlineData("\"Note\";\"Timestamp\";\"NN\"", "\"a;b\";\"{6:dd.MM.yyyy HH:mm:ss.fff}\";\"{0}\"")]
    [InlineData("timestamp;RR (no correction)", "{6:HH:mm:ss};{0}")]
    [InlineData("RR (artifact corrected)", "{0}")]
    [InlineData("Anna's heart rate variability", "{0}")]
    [InlineData("RR interval, ms", "{0:F1}")]
    [InlineData("# R peak times 5 min rest\n0", "{2}")]
    [InlineData("Age;34\nWeight;70\nHeight;180", ";{0}")]
    [InlineData("20240305", "{0}")]
    [InlineData("S01", "{0}")]
    [InlineData("MS_07", "{1}")]
    [InlineData("RR 300s", "{0}")]
    [InlineData("R peaks 24h\n0", "{2}")]
    [InlineData("Tid\tHjerteslag", "{6:HH:mm:ss.fff}\t{0}")]
    public void Every_layout_gives_the_same_series_in_every_culture_and_encoding(string head, string row)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            new UnicodeEncoding(true, false),
            Encoding.UTF32,
            Encoding.Latin1,
        ];
        foreach (
            var (culture, encoding, end) in from culture in (string[])["en-US", "de-DE"]
            from encoding in encodings
            from end in (string[])["\n", "\r\n", "\r"]
            select (culture, encoding, end)
        )
        {
            var text = string.Join("\n", Fill(row, new CultureInfo(culture)).Prepend(head))
                .TrimStart('\n')
                .Replace("\n", end);
            var series = Read([
                .. encoding.GetPreamble(),
                .. encoding.GetBytes(head.Length > 0 ? "Größe" + end + text : text),
            ]);
            Assert.Equal(RR, series.ToArray());
            Assert.Equal(0, series.Gaps);
        }
    }

    [Theory]
    [InlineData("", "{5},{0}")]
    [InlineData("", "{3},{0}")]
    [InlineData("", "{0},{4:F0}")]
    [InlineData("", "{2}, {1},")]
    [InlineData("", "{0},N")]
    [InlineData(",0", "{5},{0}")]
    [InlineData("RR,Flag", "{0},0")]
    [InlineData("RR,Note", "{0},\"two\nlines\"")]
    public void A_comma_can_part_two_columns(string head, string row) =>
        Assert.Equal(RR, Read(string.Join("\n", Fill(row, CultureInfo.InvariantCulture).Prepend(head))).ToArray());

    [Fact]
    public void All_values_may_stand_in_one_row() => Assert.Equal(RR, Read(string.Join(", ", RR)).ToArray());

    [Theory]
    [InlineData("Subject,RR\n", "S1,", "Mean,825\nSD,180")]
    [InlineData("Note;RR\n", ";", ";9910")]
    public void A_spreadsheet_line_under_the_data_is_no_interval(string head, string lead, string foot)
    {
        var notes = new NoteList();
        Assert.Equal(RR, Read(head + Lines((rr, _) => $"{lead}{rr}") + foot, null, notes).ToArray());
        Assert.Contains("line 14", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData("x812", 0, "'x812'")]
    [InlineData("O.812", 0, "'O.812'")]
    [InlineData("8 12", 0, "'8 12'")]
    [InlineData("812..5", 0, "'812..5'")]
    [InlineData("700", 1, "count")]
    [InlineData("701", 1, null)]
    [InlineData("P001", 0, null)]
    [InlineData("# 812", 0, null)]
    [InlineData("2024-03-05", 0, null)]
    public void A_first_line_that_could_go_either_way_is_named(string line, int kept, string mentioning)
    {
        var notes = new NoteList();
        Assert.Equal(700 + kept, Read(line + "\n" + string.Join("\n", Noise(700, quantum: 1)), null, notes).Beats);
        Assert.Equal(mentioning is null ? 0 : 1, notes.Count);
        Assert.All(notes, note => Assert.Contains(mentioning, note.Message));
    }

    [Fact]
    public void A_note_beside_a_value_loses_nothing() =>
        Assert.Equal([855, 907, 841, 850, 860], Read("855,start\n907\n841,stand\n850\n860").ToArray());

    [Theory]
    [InlineData(930, "HH:mm:ss", 1)]
    [InlineData(850, "yyyy-MM-dd HH:mm", 0)]
    public void Coarse_stamps_show_only_the_gaps_that_they_can(int mean, string stamp, int gaps)
    {
        var (x, sum, notes) = (Noise(400, quantum: 1), 0.0, new NoteList());
        var rows = x.Select(
            (rr, i) =>
            {
                var interval = rr - 800 + mean;
                sum += interval;
                var lost = i >= 200 ? gaps * 56000 : 0;
                return $"{Clock((sum + lost) / 1000).ToString(stamp, CultureInfo.InvariantCulture)},{interval}";
            }
        );
        Assert.Equal(gaps, Read("date,rr\n" + string.Join("\n", rows), null, notes).Gaps);
        Assert.Empty(notes);
    }

    [Fact]
    public void Lines_may_straddle_the_buffer()
    {
        var x = Noise(20000, quantum: 1);
        Assert.Equal(x, Read(string.Join("\r\n", x)).ToArray());
    }

    [Theory]
    [InlineData("0")]
    [InlineData("NaN")]
    [InlineData("\"\"")]
    [InlineData("#N/A")]
    public void A_dropout_is_a_gap_with_its_line(string cell)
    {
        var notes = new NoteList();
        Assert.Equal([2], Read($"RR\n800\n810\n{cell}\n820\n", null, notes).GetGapIndices());
        Assert.Contains("line 4", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_hole_in_the_times_is_a_gap_whichever_end_they_mark(int marksStart)
    {
        var series = Read(
            Lines((rr, end) => $"{5000 + end + (end > 5 ? 14 : 0) - marksStart * rr / 1000:F3} {60000 / rr}")
        );
        Assert.Equal([5], series.GetGapIndices());
        Near(RR.Sum() / 1000 + 14, series.Seconds, 1e-6);
    }

    [Fact]
    public void Arrival_times_keep_file_order_and_show_only_a_lasting_lag()
    {
        var (x, sum) = (Noise(200, quantum: 1), 0.0);
        var series = Read(
            "timestamp,rr\n"
                + string.Concat(
                    x.Select(
                        (rr, i) =>
                            $"{1675889367000 + 1000 * (long)(((sum += rr) + (i >= 120 ? 9000 : 0)) / 1000)},{rr}\n"
                    )
                )
        );
        Assert.Equal(x, series.ToArray());
        Assert.Equal([120], series.GetGapIndices());
        Assert.Equal(new DateTime(2023, 2, 8), series.StartTime.Value.Date);
    }

    [Fact]
    public void Flags_label_a_beat_and_so_both_its_intervals()
    {
        var series = Read("RR\tflag\n800\t0\n500\t1\n1100\t0\n810\t0\n");
        Assert.Equal(["N", "V", "N", "N"], series.GetLabels());
        Assert.Equal([800, 810], SeriesSelection.Normal(series, "N", []).ToArray());
    }

    [Theory]
    [InlineData("", HrvError.EmptyInput, "empty")]
    [InlineData("RR\n", HrvError.EmptyInput, "no values")]
    [InlineData("0\n0\n0", HrvError.EmptyInput, "zero")]
    [InlineData("hello\nworld", HrvError.NotNumeric, "Line 1")]
    [InlineData("800\noops\n810", HrvError.NotNumeric, "Line 2")]
    [InlineData("80o\n800\n810", HrvError.NotNumeric, "Line 1")]
    [InlineData("RR\nabout 800\n800\n810", HrvError.NotNumeric, "Line 2")]
    [InlineData("800\n810\n820\n81o", HrvError.NotNumeric, "Line 4")]
    [InlineData("800\n810 805\n820\n790", HrvError.NotNumeric, "Line 2")]
    [InlineData("800\n-810\n820", HrvError.InvalidInterval, "line 2")]
    [InlineData("800\nInf\n820", HrvError.InvalidInterval, "line 2")]
    [InlineData("855 start\n907\n841\n850", HrvError.NotNumeric, "Line 1")]
    [InlineData("time,rr\n1.1,800\n1.9,810,805\n3.5,790\n4.3,800", HrvError.NotNumeric, "Line 3")]
    [InlineData("800\n855,907\n810\n790\n805", HrvError.AmbiguousInput, "two intervals")]
    [InlineData("Stage\n2\n2\n3\n1", HrvError.NoIntervals, "sleep stages")]
    [InlineData("Date,HRV\n2024-03-05,7.8\n2024-03-06,7.1\n2024-03-07,7.3", HrvError.NoIntervals, "summary")]
    [InlineData("PPG\n512\n530\n498", HrvError.WaveformOnly, "waveform")]
    [InlineData("72\n75\n71", HrvError.AmbiguousInput, "-Unit Bpm")]
    [InlineData("RR (ms)\n0.8\n0.7", HrvError.AmbiguousInput, "-Unit")]
    [InlineData("800;900\n810;870\n790;910", HrvError.AmbiguousInput, "-Column")]
    [InlineData("800,0\n810,1\n790,0", HrvError.AmbiguousInput, "-DecimalSeparator")]
    [InlineData("Date,Rmssd,Mean RR,Nn50\n2020-01-01,40,900,30\n2020-01-02,41,910,35", HrvError.NoIntervals, "summary")]
    [InlineData("t,ECG (mV)\n0,0.1\n0.004,-0.2\n0.008,0.9", HrvError.WaveformOnly, "waveform")]
    [InlineData("<gpx><trk>72</trk></gpx>", HrvError.UnknownFormat, "FIT")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", HrvError.UnknownFormat, "binary")]
    public void A_doubtful_file_is_refused_with_its_cause(string text, HrvError error, string mentioning) =>
        Refused(error, () => Read(text), mentioning);

    [Theory]
    [InlineData("time,hr", 1, 60)]
    [InlineData("", 1, 70)]
    [InlineData("time,rr", 0.25, 800)]
    public void Values_sampled_by_a_clock_are_refused(string header, double step, int level) =>
        Refused(
            HrvError.NoIntervals,
            () =>
                Read(
                    header
                        + string.Concat(
                            Plain
                                .Range(60)
                                .Select(i => FormattableString.Invariant($"\n{100 + i * step:F2},{level + i % 3 - 1}"))
                        )
                ),
            "beat-to-beat"
        );

    [Fact]
    public void Options_settle_what_the_file_cannot()
    {
        Assert.Equal([800, 1000], Read("75\n60", new() { Unit = IntervalUnit.Bpm }).ToArray());
        Assert.Equal([900, 870], Read("800;900\n810;870", new() { Column = "2" }).ToArray());
        Assert.Equal([800.1, 790], Read("800,1\n790,0", new() { DecimalSeparator = ',' }).ToArray());
        Assert.Equal([1000, 500], Read("Sample\n100\n460\n640", new() { SampleRate = 360 }).ToArray());
        Assert.Equal([-1, 0, 2.5], Read("-1\n0\n2.5", new() { Unit = IntervalUnit.None }).ToArray());
    }

    private static IEnumerable<string> Fill(string row, CultureInfo culture) =>
        RR.Zip(Ends())
            .Select(
                (beat, i) =>
                    string.Format(
                        culture,
                        row,
                        beat.First,
                        beat.First / 1000,
                        beat.Second,
                        Math.Round(1000 * beat.Second),
                        60000 / beat.First,
                        i + 1,
                        Clock(beat.Second)
                    )
            );
}
