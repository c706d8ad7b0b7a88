using System.Globalization;
using HrvTools.Series.Notes;

namespace HrvTools.Tests;

public class RowRepairTests
{
    private static readonly double[] RR = Noise(100, quantum: 1);
    private static readonly DateTime Start = new(2023, 10, 28, 23, 59, 30);

    private readonly NoteList notes = [];

    [Theory]
    [InlineData("Time;RR", "{1};{0}")]
    [InlineData("", "{1};{0}")]
    [InlineData("Time;RR", "{2:HH:mm:ss.fff};{0}")]
    [InlineData("Time;RR", "{2:yyyy-MM-dd HH:mm:ss};{0}")]
    [InlineData("Beat;RR", "{3};{0}")]
    public void Newest_first_is_read_from_the_bottom(string head, string row) =>
        AssertWhole(head, Rows(row).Reverse(), "newest");

    [Fact]
    public void Beat_times_may_run_backwards_and_the_start_is_the_oldest()
    {
        var series = Read(string.Join("\n", Rows("{2:yyyy-MM-ddTHH:mm:ss.fff}").Reverse()));
        Near(RR[1..], series.ToArray(), 1e-6);
        Assert.Equal(Start.AddMilliseconds(RR[0]), series.StartTime);
    }

    [Theory]
    [InlineData("{1};{0}", 40, 39)]
    [InlineData("{1};{0}", 100, 0)]
    [InlineData("{2:HH:mm:ss};{0}", 60, 45)]
    public void Rows_sent_again_are_left_out(string row, int until, int again) =>
        AssertWhole("Time;RR", [.. Rows(row)[..until], .. Rows(row)[again..]], $"{until - again} rows");

    [Fact]
    public void Equal_intervals_in_one_second_are_two_beats()
    {
        var rows = Plain.Range(60).Select(i => $"{Start.AddMilliseconds(400 * i):HH:mm:ss};400");
        Assert.Equal(60, Read("Time;RR\n" + string.Join("\n", rows)).Beats);
    }

    [Theory]
    [InlineData("{2:yyyy-MM-ddTHH:mm:ss.fff};{0}", 3600)]
    [InlineData("{2:yyyy-MM-ddTHH:mm:ss.fff};{0}", -3600)]
    [InlineData("{2:HH:mm:ss};{0}", 3600)]
    [InlineData("{2:HH:mm:ss};{0}", -3600)]
    public void Summer_time_is_no_gap(string row, double jump) =>
        AssertWhole("Time;RR", Rows(row, jump), "summer time");

    [Theory]
    [InlineData(3660, 3660)]
    [InlineData(-3580, 20)]
    public void Lost_time_beside_an_hour_is_a_gap(double jump, double lost)
    {
        var series = Read("Time;RR\n" + string.Join("\n", Rows("{2:yyyy-MM-ddTHH:mm:ss.fff};{0}", jump)));
        Assert.Equal([50], series.GetGapIndices());
        Near(RR.Sum() / 1000 + lost, series.Seconds, 1e-3);
    }

    [Fact]
    public void A_clock_that_is_set_back_is_named()
    {
        Assert.Equal(RR, Read("Time;RR\n" + string.Join("\n", Rows("{1};{0}", -30)), null, notes).ToArray());
        Assert.Contains("goes back at line 52", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData("rr", "", " ", "", 1)]
    [InlineData("rr", "", "|", "", 0.5)]
    [InlineData("rr", "\"[", ", ", "]\"", 1.5)]
    [InlineData("rr", "", ",", "", 0.5)]
    [InlineData("rr1,rr2,rr3", "", ",", "", 0.6)]
    public void A_packet_may_hold_any_number_of_intervals(
        string head,
        string open,
        string between,
        string close,
        double pace
    )
    {
        double[] intervals = [.. RR.Select(rr => Math.Round(rr * pace))];
        var packets = intervals
            .Index()
            .ToLookup(beat => (int)(intervals[..(beat.Index + 1)].Sum() / 1000), beat => beat.Item);
        var rows = Plain
            .Range(packets.Last().Key + 1)
            .Select(second => $"{1600000000 + second},75,{open}{string.Join(between, packets[second])}{close}");
        var series = Read($"time,hr,{head}\n" + string.Join("\n", rows));
        Assert.Equal(intervals, series.ToArray());
        Assert.Equal(0, series.Gaps);
    }

    [Fact]
    public void A_garbled_first_row_among_words_is_refused() =>
        Refused(
            HrvError.NotNumeric,
            () =>
                Read(
                    "Time;Who;RR\n2023-10-28T23:59:29;S1;about 800\n"
                        + string.Join("\n", Rows("{2:yyyy-MM-ddTHH:mm:ss};S1;{0}"))
                ),
            "Line 2"
        );

    private static string[] Rows(string format, double jump = 0) =>
        [
            .. RR.Select(
                (rr, i) =>
                {
                    var end = RR[..(i + 1)].Sum() + (i >= 50 ? 1000 * jump : 0);
                    return string.Format(
                        CultureInfo.InvariantCulture,
                        format,
                        rr,
                        end / 1000,
                        Start.AddMilliseconds(end),
                        i + 1
                    );
                }
            ),
        ];

    private void AssertWhole(string head, IEnumerable<string> rows, string mentioning)
    {
        var series = Read(string.Join("\n", rows.Prepend(head)), null, notes);
        Assert.Equal(RR, series.ToArray());
        Assert.Equal(0, series.Gaps);
        Assert.Contains(mentioning, Assert.Single(notes).Message);
    }
}
