using System.Text;
using HrvTools.Analyses.TimeDomain;
using HrvTools.Formats;
using HrvTools.Formats.Groups;
using HrvTools.Formats.Named;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;
using HrvTools.Steps;

namespace HrvTools.Tests;

public class EventTests
{
    private static readonly DateTime Evening = new(2024, 3, 1, 22, 0, 0);

    [Theory]
    [InlineData("Event,Start,End\nA,10.5,70.5")]
    [InlineData("sep=;\nevent;START;duration\nA;10,5;60")]
    [InlineData("My study\n\nEvent\tStart time\tEnd_time\nA\t0:00:10.5\t0:01:10,5\n\t\t")]
    [InlineData("Event,Start (ms),Duration (min)\nA,10500,1")]
    [InlineData("Event Start End\nA 22:00:10.5 22:01:10.5")]
    [InlineData("Event|Start|End\nA|2024-03-01 22:00:10.5|1.3.2024 10:01:10.5 PM")]
    [InlineData("Event,Start,End\nA,2024-03-01T21:00:10.5Z,2024-03-01T23:01:10.5+02:00")]
    [InlineData("Event,Start,End\nA,10.5,\nB,70.5,")]
    public void Every_way_to_write_an_event_gives_the_same_beats(string table)
    {
        var part = Split(Night(600), Encoding.Unicode.GetPreamble().Concat(Encoding.Unicode.GetBytes(table)), [])[0];
        Assert.Equal(Enumerable.Range(11, 60).Select(second => (double)second), part.GetTimes());
        Assert.Equal(Evening.AddSeconds(10.5), part.Clock.DateAt(part.TimeZero));
    }

    [Theory]
    [InlineData("Event,Start\nA,1", HrvError.ColumnNotFound)]
    [InlineData("Event,Start,End\nA,10,5,70,5", HrvError.InvalidInput)]
    [InlineData("Event,Start,End\nA,0,\"1,200\"", HrvError.InvalidInput)]
    [InlineData("Event,Start,End\nA,01/03/2024 22:00,22:05", HrvError.InvalidInput)]
    [InlineData("Event,Start,End\nA,60,30", HrvError.InvalidInput)]
    [InlineData("Event,Start,Duration\nA,60,5:00", HrvError.InvalidInput)]
    [InlineData("Event,Start (beats),End\nA,60,90", HrvError.InvalidInput)]
    [InlineData("Subject,Event,Start,End\nS1,A,0,60\nS2,A,30,90", HrvError.EmptySelection)]
    public void A_doubtful_table_is_refused(string table, HrvError error) =>
        Assert.Equal(error, Assert.Throws<HrvException>(() => Split(Night(600), Samples.Utf8(table), [])).Error);

    [Fact]
    public void Times_of_day_run_past_midnight()
    {
        var parts = Split(Night(36000), Samples.Utf8("Event,Start,End\nA,23:30:00,00:30:00\nB,02:00:00,03:00:00"), []);
        Assert.Equal([5401, 14401], parts.Select(part => part.Times[0]));
        Assert.All(parts, part => Assert.Equal(3600, part.Beats));
    }

    [Theory]
    [InlineData("Event,Date,Start,Duration\nA,2024-03-02,00:30:00,60", 9001, "since they have dates")]
    [InlineData("Event,Date,Start,Duration\nA,2024-03-09,00:30:00,60", 1801, "not the day on which it began")]
    [InlineData("Event,Date,Start,Duration\nA,02/03/2024,00:30:00,60", 1801, "add the date")]
    [InlineData("Event,Date,Start,Duration\nA,02/03/2024,00:30,60", 9001, "'02/03/2024' is not clear")]
    [InlineData("Event,Start,End,Duration\nA,22:10,22:15,60", 601, "comes after 300 s, and its Duration is 60 s")]
    [InlineData("Event,Start,End\nA,9:59:40 PM,", 1, "more than once")]
    [InlineData("Event,Start,End\nA,21:30,", 84601, "The one 84600 s into it")]
    public void A_doubt_about_a_time_is_noted(string table, double firstBeat, string note)
    {
        var part = Assert.Single(Split(Night(90000), Samples.Utf8(table), []));
        Assert.Equal(firstBeat, part.Times[0]);
        Assert.Contains(part.Notes, one => one.Message.Contains(note));
    }

    [Fact]
    public void A_zone_that_the_file_cannot_be_set_against_is_noted()
    {
        var series = Night(600).With(Night(600).Info.With(Clock.At(Evening)));
        var part = Split(series, Samples.Utf8("Event,Start,Duration\nA,2024-03-01T22:01:00+05:00,60"), [])[0];
        Assert.Contains("was ignored", Assert.Single(part.Notes).Message);
    }

    [Fact]
    public void An_event_of_ten_minutes_holds_two_segments_wherever_it_starts()
    {
        var part = Split(Night(2000), Samples.Utf8("Event,Start,End\nA,500.1,1100.1"), [])[0];
        Assert.Equal(0, ((TimeDomainResult)new TimeDomainOptions().Run(part, Workers.One)).Sdann);
    }

    [Fact]
    public void Events_cut_short_or_past_the_end_are_reported()
    {
        var missed = new NoteList();
        var parts = Split(Night(600), Samples.Utf8("Event,Start,End\nA,500,700\nB,700,800"), missed);
        Assert.Contains("Only 100.0 s of the 200 s", Assert.Single(Assert.Single(parts).Notes).Message);
        Assert.Contains("'B'", Assert.Single(missed).Message);
    }

    [Fact]
    public void Empatica_tags_count_from_the_start_after_selecting_and_saving()
    {
        var beats = string.Concat(Enumerable.Range(264, 300).Select(end => $"{end},1\n"));
        var series = Read(
            Samples.Zip(("IBI.csv", "1680686620, IBI\n" + beats), ("tags.csv", "1680686920\n1680687020\n"))
        );
        series = Read(Samples.Saved(SeriesSelection.ByBeats(series, 10, null, null, [])));
        var parts = EventSelection.Split(series, EventSelection.Markers(series), []).ToList();
        Assert.Equal([(301, 100), (401, 163)], parts.Select(part => ((int)part.Times[0], part.Beats)));
        Assert.Equal("Tag 2", parts[1].Tags["Event"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fit_laps_keep_their_place_when_the_beats_begin_late(bool statesStart)
    {
        const int Start = 1_000_000_000;
        byte[] definitions =
        [
            .. (byte[])[0x40, 0, 0, 20, 0, 1, 253, 4, 0x86],
            .. (byte[])[0x41, 0, 0, 78, 0, 1, 0, 2, 0x84],
            .. (byte[])[0x42, 0, 0, 19, 0, 2, 2, 4, 0x86, 253, 4, 0x86],
        ];

        // The interval that ends at second s is 1000 ms, but for 1001 ms at 151 s. The first ends at 101 s.
        byte[] Beat(int second) =>
            second > 100 ? [1, .. BitConverter.GetBytes((short)(second == 151 ? 1001 : 1000))] : [];
        var records = Enumerable
            .Range(0, 300)
            .SelectMany(second => (byte[])[.. Beat(second), 0, .. BitConverter.GetBytes(Start + second)]);
        byte[] Lap(int from, int to) =>
            [2, .. BitConverter.GetBytes(statesStart ? Start + from : -1), .. BitConverter.GetBytes(Start + to)];
        var series = Read(
            Samples.Saved(Read(Samples.FitPart([.. definitions, .. records, .. Lap(0, 150), .. Lap(150, 210)])))
        );
        var part = EventSelection.Split(series, EventSelection.Markers(series), []).Last();
        Assert.Equal(1001, part.Values[0]);
        Assert.Equal(series.StartTime!.Value.AddSeconds(150), part.Clock.DateAt(part.TimeZero));
    }

    [Theory]
    [InlineData("Empatica", 20.8)]
    [InlineData("Wfdb", 0.86)]
    [InlineData("Zephyr", 1.8)]
    [InlineData("AppleHealth", 5.8)]
    [InlineData("Edf annotations", 0.8)]
    public void The_first_interval_ends_where_the_file_says(string sample, double seconds)
    {
        var series = Read(Samples.Saved(Read(Samples.ByName[sample]())));
        Assert.Equal(seconds, series.Times[0] - series.Clock.Origin, 6);
    }

    [Theory]
    [InlineData("Subject,RR", "{0},{2}")]
    [InlineData("subject;Time (s);RR (ms)", "{0};{1};{2}")]
    [InlineData("RR\tSubject", "{2}\t{0}")]
    [InlineData(",Subject,RR", "{3},{0},{2}")]
    [InlineData("Subject,value", "{0},{2}")]
    public void Interleaved_subjects_are_parted(string header, string row)
    {
        var lines = Samples
            .Ends()
            .SelectMany(
                (end, i) =>
                    Enumerable
                        .Range(1, 2)
                        .Select(subject =>
                            string.Format(
                                System.Globalization.CultureInfo.InvariantCulture,
                                row,
                                subject,
                                end,
                                Samples.RR[i],
                                2 * i + subject
                            )
                        )
            );
        var table = new GroupedTable(File(Samples.Utf8(string.Join("\n", lines.Prepend(header)))), ["Subject"]);
        var all = table.Groups.ConvertAll(table.Read);
        Assert.Equal(["1", "2"], all.Select(series => series.Tags["Subject"]));
        Assert.All(all, series => Assert.Equal(Samples.RR, series.ToArray()));
        Assert.All(all, series => Assert.Equal((0, ""), (series.Gaps, series.ImportNotes)));
    }

    [Theory]
    [InlineData("T,P2\n800,900\n810,\n790,910\n805,")]
    [InlineData("Beat;T;P2\n1;0,8;900\n2;0,81;\n3;0,79;910\n4;0,805;\nMean;0,80125;905")]
    public void A_column_a_subject_is_parted(string text)
    {
        var table = new GroupedTable(File(Samples.Utf8(text)), ["Subject"]);
        var all = table.Groups.ConvertAll(table.Read);
        Assert.Equal([800, 810, 790, 805], all[0].ToArray());
        Assert.Equal([900, 910], all[1].ToArray());
        Assert.Equal(("P2", 1), (all[1].Tags["Subject"], all[1].Gaps));
    }

    [Theory]
    [InlineData("Person,RR\n1,800\n1,810\n2,790")]
    [InlineData("800,900\n810,890\n790,910")]
    public void A_table_that_is_neither_long_nor_wide_is_refused(string text) =>
        Assert.Equal(
            HrvError.ColumnNotFound,
            Assert.Throws<HrvException>(() => new GroupedTable(File(Samples.Utf8(text)), ["Subject"])).Error
        );

    private static InputFile File(byte[] bytes) => new("data", () => new MemoryStream(bytes), new(), [], Workers.One);

    private static RRSeries Read(byte[] bytes) => new Recording(File(bytes)).Series()[0];

    private static RRSeries Night(int seconds) =>
        SeriesBuilder.FromIntervals(
            new("night", "made") { Clock = Clock.At(Evening, TimeSpan.FromHours(1)) },
            [.. Enumerable.Repeat(1000.0, seconds)]
        );

    private static List<RRSeries> Split(RRSeries series, IEnumerable<byte> table, NoteList missed)
    {
        var events = new EventTable(NamedTableReader.Read(File([.. table]), EventTable.StartHeaders)).For(series, []);
        return [.. EventSelection.Split(series, events, missed)];
    }
}
