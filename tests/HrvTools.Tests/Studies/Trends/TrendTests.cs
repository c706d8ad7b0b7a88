using System.Globalization;
using HrvTools.Numerics;
using HrvTools.Studies.Rows;
using HrvTools.Studies.Trends;

namespace HrvTools.Tests;

public class TrendTests
{
    private static readonly DateTime First = new(2026, 3, 1, 7, 0, 0);

    [Fact]
    public void ARampHasItsClosedForm()
    {
        var last = Follow(Enumerable.Range(1, 11).Select(day => Row(First.AddDays(day), day)))[^1];
        Assert.Equal(8, last.Baseline);
        Assert.Equal(5.5 - Math.Sqrt(110.0 / 12), last.Low!.Value, 12);
        Assert.Equal(5.5 + Math.Sqrt(110.0 / 12), last.High!.Value, 12);
        Assert.Equal((7, 10, true, false), (last.BaselineN, last.RangeN, last.Outside, last.BaselineOutside));
    }

    [Fact]
    public void UntidyReadingsAgreeWithAPlainVersionThatSeesOnlyThePast()
    {
        var random = new Random(3);
        var readings = Enumerable
            .Range(0, 200)
            .Select(i =>
                (Time: First.AddHours(6 * random.Next(1000)), Value: i % 9 == 0 ? (double?)null : random.NextDouble())
            )
            .ToList();
        var trend = Follow(readings.Select(one => Row(one.Time, one.Value)));
        Assert.Equal(readings.Select(one => one.Time).Order(), trend.Select(row => row.StartTime));
        foreach (var row in trend)
        {
            double[] Means(int nearest, int farthest) =>
                [
                    .. readings
                        .Where(one => one.Time <= row.StartTime && one.Value is not null)
                        .GroupBy(one => (row.StartTime.Date - one.Time.Date).Days)
                        .Where(day => day.Key >= nearest && day.Key <= farthest)
                        .Select(day => day.Average(one => one.Value!.Value)),
                ];
            var week = Means(0, 6);
            var before = Means(1, 60);
            Assert.Equal((week.Length, before.Length), (row.BaselineN, row.RangeN));
            Assert.Equal(week.Length < 3 ? -1 : week.Average(), row.Baseline ?? -1, 1e-12);
            double High() =>
                before.Average()
                + Math.Sqrt(before.Sum(one => Math.Pow(one - before.Average(), 2)) / (before.Length - 1));
            Assert.Equal(before.Length < 7 ? -1 : High(), row.High ?? -1, 1e-12);
        }
    }

    [Theory]
    [InlineData("03/04/2026|13/04/2026", 4, 3)]
    [InlineData("03/04/2026|03/13/2026", 3, 4)]
    [InlineData("03.04.2026", 4, 3)]
    [InlineData("3 April 2026|2026-05-01T07:00:00+02:00|20260502", 4, 3)]
    public void OtherRowsSettleTheOrder(string dates, int month, int day) =>
        Assert.Equal(
            new DateTime(2026, month, day),
            Follow(dates.Split('|').Select(date => Row(date, 1)))[0].StartTime
        );

    [Theory]
    [InlineData("03/04/2026|05/04/2026")]
    [InlineData("13/04/2026|04/13/2026")]
    [InlineData("26/04/13")]
    public void DoubtfulDatesAreRefused(string dates) =>
        Assert.Equal(
            HrvError.AmbiguousInput,
            Assert.Throws<HrvException>(() => Follow(dates.Split('|').Select(date => Row(date, 1)))).Error
        );

    [Theory]
    [InlineData("en-US")]
    [InlineData("en-GB")]
    [InlineData("de-DE")]
    [InlineData("fi-FI")]
    [InlineData("fr-CA")]
    [InlineData("hu-HU")]
    [InlineData("bg-BG")]
    [InlineData("ko-KR")]
    [InlineData("zh-TW")]
    [InlineData("ar-EG")]
    [InlineData("ff-Adlm-GH")]
    public void ReadsWhatACultureWrites(string culture)
    {
        DateTime[] times = [First.AddHours(-6.5), First.AddDays(20.5)];
        var rows = times.Select(time => Row(time.ToString(new CultureInfo(culture)), 1));
        Assert.Equal(times, Follow(rows).Select(row => row.StartTime));
    }

    private static ResultRow Row(object time, double? value) => new(new() { ["StartTime"] = time, ["X"] = value });

    private static List<HrvTrend> Follow(IEnumerable<ResultRow> rows) =>
        RollingTrend.Of([.. rows], "X", new(), [], Workers.All);
}
