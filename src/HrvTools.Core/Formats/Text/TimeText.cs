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

    public static DateTime? ParseExact(string text, params string[] formats) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        && time.Year < 9000
            ? time
            : null;

    public bool TryNext(ReadOnlySpan<char> text, out double seconds)
    {
        if (!TrySplit(text, out var dateText, out seconds, out var zone))
        {
            return false;
        }

        var newDate = !dateText.SequenceEqual(lastDateText.AsSpan());
        if (newDate)
        {
            lastDateText = dateText.ToString();
            date = ParseDate(lastDateText);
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
        else if (seconds > last + Day / 2)
        {
            // Rows that run from the newest pass midnight backwards.
            days--;
        }
        else if (newDate || seconds < last - Day / 2)
        {
            days++;
        }

        last = seconds;
        seconds += days * Day - ((zone - UtcOffset)?.TotalSeconds ?? 0);
        return true;
    }

    public static DateTime? ParseDate(string text)
    {
        var dayFirst = ParseExact(text, "d/M/yyyy", "d-M-yyyy");
        var monthFirst = ParseExact(text, "M/d/yyyy", "M-d-yyyy");
        var readsTwoWays = dayFirst is not null && monthFirst is not null && dayFirst != monthFirst;
        return ParseExact(text, UnambiguousDates) ?? (readsTwoWays ? null : dayFirst ?? monthFirst);
    }

    /// <summary>Splits [date] [h:]m:s[.f] [AM|PM] [zone].</summary>
    public static bool TrySplit(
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
        var followsWord = !date.IsEmpty && !char.IsDigit(date[^1]);
        if (end - start is 0 or > 4 || followsWord)
        {
            return false;
        }

        for (; ; start = end + 1)
        {
            for (end = start; end < text.Length && (char.IsDigit(text[end]) || text[end] is '.' or ','); )
            {
                end++;
            }

            fields++;
            var isNumber = NumberText.TryParse(text[start..end], out var field);
            var isTooLarge = fields == 1 ? field > 9999 : field >= 61;
            if (!isNumber || isTooLarge || fields > 3)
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
        if (rest is ['a' or 'A' or 'p' or 'P', 'm' or 'M' or '.', ..])
        {
            seconds = seconds % (Day / 2) + (rest[0] is 'p' or 'P' ? Day / 2 : 0);
            rest = rest[2..].TrimStart(['m', 'M', '.', ' ']);
        }

        zone = rest.IsEmpty ? null : ParseZone(rest.ToString());
        return rest.IsEmpty || zone is not null;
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
