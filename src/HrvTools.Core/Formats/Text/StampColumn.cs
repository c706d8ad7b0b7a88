using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Text;

/// <summary>Reads a column of clock times as seconds, across midnight.</summary>
internal sealed class StampColumn
{
    private const double Day = DateText.Day;

    /// <summary>A first stamp below this, with no date, zone or AM, counts from the start.</summary>
    private const double EarliestTimeOfDay = 3600;

    private readonly List<(double Seconds, TimeSpan? Zone)> aroundChanges = [];
    private string lastDateText = "";
    private (DateTime? Date, TimeSpan? Zone) first;
    private (double OfDay, double Seconds, TimeSpan? Zone) last = (double.NaN, 0, null);
    private DateTime? date;
    private double days;
    private bool isOnClock;

    /// <summary>The clock that starts at one stamp. It is blank if the text is none.</summary>
    public static Clock ClockOf(string? text)
    {
        var stamps = new StampColumn();
        return stamps.TryNext(text.AsSpan().Trim(), out var seconds) ? stamps.ClockFrom(seconds) : new();
    }

    /// <summary>The clock that starts at the earliest stamp, with the changes of zone that followed.</summary>
    public Clock ClockFrom(double earliest)
    {
        var zones = aroundChanges.OrderBy(stamp => stamp.Seconds).ToList();
        var zone = zones.Count > 0 ? zones[0].Zone : first.Zone;
        var wall = earliest + ((zone - first.Zone)?.TotalSeconds ?? 0);
        var isTimeOfDay = isOnClock || days < 0 || wall is >= EarliestTimeOfDay and < Day;
        if (double.IsNaN(last.OfDay + earliest) || !isTimeOfDay)
        {
            return new();
        }

        // Clocks change on a quarter of an hour, between two stamps.
        double Onset(int i) => Math.Max(zones[Math.Max(0, i - 1)].Seconds, 900 * Math.Floor(zones[i].Seconds / 900));
        var wholeDays = Math.Floor(wall / Day);
        return new(first.Date?.AddDays(wholeDays), Moment.Span(wall - wholeDays * Day), zone)
        {
            Changes =
            [
                .. zones.Select(
                    (stamp, i) => new ClockChange(Onset(i) - earliest, (stamp.Zone - zone)!.Value.TotalSeconds)
                ),
            ],
        };
    }

    public bool TryNext(ReadOnlySpan<char> text, out double seconds)
    {
        if (!DateText.TrySplit(text, out var dateText, out seconds, out var zone))
        {
            return false;
        }

        var formerDate = lastDateText;
        var newDate = !dateText.IsEmpty && !dateText.SequenceEqual(formerDate.AsSpan());
        if (newDate)
        {
            lastDateText = dateText.ToString();
            date = DateText.Date(lastDateText);
        }

        if (double.IsNaN(last.OfDay))
        {
            first = (date, zone);
            isOnClock = newDate || zone is not null || text.IndexOfAny('m', 'M') >= 0;
        }
        else if (!dateText.IsEmpty && date - first.Date is { } sinceFirst)
        {
            days = sinceFirst.TotalDays;
        }
        else if (newDate && DaysBetween(formerDate, lastDateText) is { } step)
        {
            days += step;
        }
        else if (seconds > last.OfDay + Day / 2 && (newDate || dateText.IsEmpty))
        {
            // Rows that run from the newest pass midnight backwards.
            days--;
        }
        else if (newDate || seconds < last.OfDay - Day / 2)
        {
            days++;
        }

        var ofDay = seconds;
        seconds += days * Day - ((zone - first.Zone)?.TotalSeconds ?? 0);
        if (zone - last.Zone is { Ticks: not 0 } && first.Zone is not null)
        {
            aroundChanges.AddRange([(last.Seconds, last.Zone), (seconds, zone)]);
        }

        last = (ofDay, seconds, zone);
        return true;
    }

    /// <summary>Of the ways to read dates such as 01/03/2024, the one that puts them nearest.</summary>
    private static double? DaysBetween(string earlier, string later) =>
        DateText
            .Orders.Select(order => (DateText.Date(later, order) - DateText.Date(earlier, order))?.TotalDays)
            .OrderBy(step => Math.Abs(step ?? double.PositiveInfinity))
            .First();
}
