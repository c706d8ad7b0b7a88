using HrvTools.Series.Notes;

namespace HrvTools.Tests;

/// <summary>Tables that someone has worked on: summaries, notes, deleted rows, flags and other units.</summary>
public class TableTests
{
    private static readonly double[] Beats = Noise(401, quantum: 2);
    private static readonly double Mean = Beats.Average();
    private static readonly double Deviation = MathNet.Numerics.Statistics.Statistics.StandardDeviation(Beats);

    private readonly NoteList notes = [];

    [Theory]
    [InlineData("RR", "{0}", "{0}")]
    [InlineData("RR", "{0}", "{0:F2}\n{1:F2}")]
    [InlineData("RR", "{0}", "{0:F0}\n{1:F0}\n690\n912")]
    [InlineData("RR", "{0}", "{1:F3}")]
    [InlineData("RR", "{0}", "401\n{0:F2}")]
    [InlineData("Time,RR", "{2},{0}", ",{0:F3}\n,{1:F3}")]
    [InlineData("RR,Note", "{0},", "812,Mean RR\n40,Standard deviation")]
    [InlineData("Note;RR", ";{0}", "Mittelwert (ms);812")]
    public void A_summary_under_the_data_is_no_interval(string head, string row, string foot)
    {
        var series = Import(Table(head, row) + "\n\n\n\n" + Fill(foot, Mean, Deviation));
        Assert.Equal(Beats, series.ToArray());
        Assert.Contains("line 406", Assert.Single(notes).Message);
    }

    [Fact]
    public void A_last_interval_may_equal_the_mean()
    {
        double[] even =
        [
            .. Plain
                .Range(61)
                .Select(i =>
                    800.0
                    + (
                        i % 3 == 0 ? 0
                        : i % 3 == 1 ? 10
                        : -10
                    )
                ),
        ];
        Assert.Equal(even, Import(string.Join("\n", even)).ToArray());
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData(200, 201, 1)]
    [InlineData(300, 401, 0)]
    [InlineData(398, 401, 0)]
    public void A_note_such_as_max_loses_no_beat(int from, int to, int warned)
    {
        var rows = Beats.Select((rr, i) => $"{rr},{(i >= from && i < to ? "max" : "")}");
        Assert.Equal(Beats, Import("RR,Note\n" + string.Join("\n", rows)).ToArray());
        Assert.Equal(warned, notes.Count);
    }

    [Fact]
    public void A_last_row_that_carries_on_the_clock_is_a_beat() =>
        Assert.Equal(Beats, Import(Table("Time,RR,Note", "{2},{0},") + "max effort").ToArray());

    [Fact]
    public void Skipped_numbers_are_no_gap_if_they_are_ids_or_the_user_says_so()
    {
        Assert.Equal(0, Import(Table("id,RR", "{1},{0}", i => i % 9 > 0)).Gaps);
        Assert.Equal(0, Read(Table("Beat,RR", "{1},{0}", i => i % 9 > 0), new() { TimeColumn = "None" }).Gaps);
    }

    [Fact]
    public void An_outlier_does_not_turn_a_signals_decimals_into_thousands() =>
        Assert.Equal([100, 1.125, 2.25], Read("100\n1.125\n2.250", new() { Unit = IntervalUnit.None }).ToArray());

    [Theory]
    [InlineData("Beat,RR")]
    [InlineData(",RR")]
    public void Skipped_row_numbers_are_a_gap(string head)
    {
        var series = Import(Table(head, "{1},{0}", i => i is < 100 or >= 130));
        Assert.Equal([100], series.GetGapIndices());
        Near((30 * Beats[99] + Beats[130]) / 1000, series.Times[100] - series.Times[99], 1e-9);
        Assert.Contains("Line 102", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData("Subject,RR", "S{4},{0}", "'Subject' changes")]
    [InlineData("Time,RR", "1.7E+12,{0}", "not used to find gaps")]
    [InlineData("Time,RR", "{2},{5}", "-SampleRate 1024")]
    [InlineData("RR,Note", "{0},\n,\n,\n,", "empty rows")]
    [InlineData("", "{3}", "-SampleRate")]
    [InlineData("S01\nabout 800", "{0}", "taken as a title")]
    public void What_may_mislead_gets_a_warning(string head, string row, string mentioning)
    {
        Import(Table(head, row));
        Assert.Contains(mentioning, Assert.Single(Note.Summed(notes)).Message);
    }

    [Theory]
    [InlineData("RR (samples)", "{6}")]
    [InlineData("ECG_R_Peaks\n0", "{3}")]
    [InlineData("Sample index\n0", "{3}")]
    [InlineData("idx\n0", "{3}")]
    public void Samples_need_their_rate(string head, string row)
    {
        Refused(HrvError.AmbiguousInput, () => Import(Table(head, row)), "-SampleRate");
        Assert.Equal(Beats, Read(Table(head, row), new() { SampleRate = 500 }).ToArray());
    }

    [Fact]
    public void Times_show_a_gap_among_samples_too() =>
        Assert.Equal(
            [100],
            Read(Table("Time,RR", "{2},{6}", i => i is < 100 or >= 130), new() { SampleRate = 500 }).GetGapIndices()
        );

    [Theory]
    [InlineData("RR (us)", "{0}000")]
    [InlineData("Report\n\"\"\nS01", "{0}")]
    public void An_unusual_head_changes_nothing(string head, string row)
    {
        Assert.Equal(Beats, Import(Table(head, row)).ToArray());
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("Artifact", "no", "yes", "Q")]
    [InlineData("Artifact", "", "x", "Q")]
    [InlineData("Artifact", "clean", "ectopic", "Q")]
    [InlineData("Artefact", "FALSCH", "WAHR", "Q")]
    [InlineData("Artifact,Label", "0,N", "0,V", "V")]
    [InlineData("Artifact,Label", "0,N", "1,N", "Q")]
    public void A_marked_beat_is_not_normal(string head, string plain, string marked, string label) =>
        Assert.Equal(
            ["N", "N", label, "N"],
            Import($"RR,{head}\n800,{plain}\n810,{plain}\n500,{marked}\n820,{plain}").GetLabels()
        );

    private static string Fill(string format, params object[] values) =>
        string.Format(System.Globalization.CultureInfo.InvariantCulture, format, values);

    /// <summary>
    /// A row has the interval, its number, its end in s and in samples at 500 Hz, a subject, and the interval at 1024
    /// and 500 Hz.
    /// </summary>
    private static string Table(string head, string row, Func<int, bool> keep = null)
    {
        var rows = Plain
            .Range(Beats.Length)
            .Where(keep ?? (_ => true))
            .Select(i => (Index: i, RR: Beats[i], End: Beats[..(i + 1)].Sum()))
            .Select(beat =>
                Fill(
                    row,
                    beat.RR,
                    beat.Index,
                    beat.End / 1000,
                    beat.End / 2,
                    beat.Index / 200,
                    Math.Round(beat.RR * 1.024),
                    beat.RR / 2
                )
            );
        return string.Join("\n", rows.Prepend(head));
    }

    private RRSeries Import(string text) => Read(text, null, notes);
}
