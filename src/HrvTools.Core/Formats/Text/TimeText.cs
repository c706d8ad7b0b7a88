using System.Globalization;
using HrvTools.Series;

namespace HrvTools.Formats.Text;

/// <summary>
/// Reads a column of clock times as seconds, across midnight. A date's order of day and month never decides a step.
/// </summary>
internal sealed class TimeText
{
    private const double Day = 86400;

    private static readonly string[] UnambiguousDates =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d.M.yyyy",
        "d MMMM yyyy",
        "d MMM yyyy",
        "d-MMM-yyyy",
        "d-MMM-yy",
        "MMMM d, yyyy",
        "MMM d, yyyy",
    ];

    private string lastDateText = "";
    private DateTime? firstDate;
    private DateTime? date;
    private double last = double.NaN;
    private double days;

    /// <summary>The first time, if it had a date that can be read only one way.</summary>
    public DateTime? Start { get; private set; }

    public TimeSpan? UtcOffset { get; private set; }

    public static bool IsTime(string text) => TrySplit(text.AsSpan(), out _, out _, out _);

    /// <summary>Whether the text is a date and nothing else, in whatever order.</summary>
    public static bool IsDate(string text) =>
        text.Split('-', '/', '.') is [_, _, _] parts
        && Array.Exists(parts, part => part.Length == 4)
        && Array.TrueForAll(parts, part => NumberText.IsDigits(part.AsSpan()));

    /// <summary>Sets the start of a series from a date and time, if the text is one.</summary>
    public static SeriesInfo WithStart(SeriesInfo info, string? text)
    {
        var clock = new TimeText();
        return clock.TryNext(text.AsSpan().Trim(), out _) && clock.Start is not null
            ? info with
            {
                StartTime = clock.Start,
                UtcOffset = clock.UtcOffset,
            }
            : info;
    }

    public static SeriesInfo WithUnixStart(SeriesInfo info, double seconds) =>
        seconds is > 0 and < 1e10
            ? info with
            {
                StartTime = new DateTime(1970, 1, 1).AddTicks(
                    (long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond
                ),
                UtcOffset = TimeSpan.Zero,
            }
            : info;

    public bool TryNext(ReadOnlySpan<char> text, out double seconds)
    {
        if (!TrySplit(text, out var dateText, out seconds, out var zone))
        {
            return false;
        }

        var newDate = !dateText.SequenceEqual(lastDateText.AsSpan());
        if (newDate)
        {
            date = ParseDate(lastDateText = dateText.ToString());
        }

        if (double.IsNaN(last))
        {
            firstDate = date;
            Start = date?.AddTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
            UtcOffset = zone;
        }
        else if (date is not null && firstDate is not null)
        {
            days = (date.Value - firstDate.Value).TotalDays;
        }
        else if (newDate || seconds < last - Day / 2)
        {
            days++;
        }

        last = seconds;
        seconds += days * Day - ((zone - UtcOffset)?.TotalSeconds ?? 0);
        return true;
    }

    private static DateTime? ParseDate(string text)
    {
        DateTime? As(params string[] formats) =>
            DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year < 9000
                ? date
                : null;
        var dayFirst = As("d/M/yyyy", "d-M-yyyy");
        var monthFirst = As("M/d/yyyy", "M-d-yyyy");
        return As(UnambiguousDates)
            ?? (dayFirst is null || monthFirst is null || dayFirst == monthFirst ? dayFirst ?? monthFirst : null);
    }

    /// <summary>Splits [date] [h:]m:s[.f] [AM|PM] [zone].</summary>
    private static bool TrySplit(
        ReadOnlySpan<char> text,
        out ReadOnlySpan<char> date,
        out double seconds,
        out TimeSpan? zone
    )
    {
        int start = text.IndexOf(':');
        int end = start;
        int fields = 0;
        seconds = 0;
        zone = null;
        while (start > 0 && char.IsDigit(text[start - 1]))
        {
            start--;
        }

        date = start <= 0 ? default : text[..start].Trim().TrimEnd(['T', ',', '_']);
        if (start == end || end - start > 4 || (!date.IsEmpty && !char.IsDigit(date[^1])))
        {
            return false;
        }

        for (; ; start = end + 1)
        {
            for (end = start; end < text.Length && (char.IsDigit(text[end]) || text[end] is '.' or ','); )
            {
                end++;
            }

            if (
                !NumberText.TryParse(text[start..end], out var field)
                || ++fields > 3
                || (fields > 1 && field >= 61)
                || field > 9999
            )
            {
                return false;
            }

            seconds = 60 * seconds + field;
            if (end == text.Length || text[end] != ':')
            {
                break;
            }
        }

        // After a date, two fields are hours and minutes.
        seconds *= fields == 2 && !date.IsEmpty ? 60 : 1;
        var rest = text[end..].Trim();
        if (rest.Length >= 2 && rest[0] is 'a' or 'A' or 'p' or 'P' && rest[1] is 'm' or 'M' or '.')
        {
            seconds = seconds % (Day / 2) + (rest[0] is 'p' or 'P' ? Day / 2 : 0);
            rest = rest[2..].TrimStart(['m', 'M', '.', ' ']);
        }

        return rest.IsEmpty || (zone = ParseZone(rest.ToString())) is not null;
    }

    private static TimeSpan? ParseZone(string text)
    {
        var digits = text[1..].Replace(":", "").PadRight(4, '0');
        if (text is "Z" or "UTC" or "GMT")
        {
            return TimeSpan.Zero;
        }

        if (
            text[0] is '+' or '-'
            && TimeSpan.TryParseExact(digits, "hhmm", CultureInfo.InvariantCulture, out var offset)
        )
        {
            return text[0] == '-' ? -offset : offset;
        }

        return null;
    }
}
