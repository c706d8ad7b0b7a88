using System.Globalization;
using HrvTools.Series;

namespace HrvTools.Formats.Text;

/// <summary>The one parser of dates and times: of a file's stamps, a user's events and the rows of a trend.</summary>
internal static class DateText
{
    public const string Advice = "Write h:mm:ss, a time of day such as 23:00, or a date as in 2024-03-01 23:00.";
    public const double Day = 86400;

    public static readonly DateOrder[] Orders = [DateOrder.Day, DateOrder.Month, DateOrder.Year];

    private static readonly string[] OneWay =
    [
        .. "yyyy-M-d yyyy/M/d yyyy.M.d yyyyMMdd d.M.yyyy d.M.yy".Split(' '),
        .. "dMMMyyyy dMMMMyyyy d-MMM-yyyy d-MMM-yy MMMd,yyyy MMMMd,yyyy".Split(' '),
    ];
    private static readonly string[][] ByOrder =
    [
        ["d/M/yyyy", "d/M/yy"],
        ["M/d/yyyy", "M/d/yy"],
        ["yy/M/d"],
    ];

    private static readonly string[] ZoneFormats = ["hhmm", @"h\:mm", "%h"];

    public static bool IsTime(string text) => TrySplit(text.AsSpan(), out _, out _, out _);

    /// <summary>Whether the text is a date in figures and nothing else, in whatever order.</summary>
    public static bool IsDate(string text) =>
        text.Split('-', '/', '.') is [_, _, _] parts
        && Array.Exists(parts, part => part.Length == 4)
        && Array.TrueForAll(parts, part => NumberText.IsDigits(part.AsSpan()));

    /// <summary>A date alone. With no order, null if it can be read in two ways.</summary>
    public static DateTime? Date(string text, DateOrder? order = null)
    {
        var bare = string.Concat(CultureText.Visible(text).Where(sign => !char.IsWhiteSpace(sign))).TrimEnd('.', 'г');
        var readings = Orders
            .Where(one => one == (order ?? one))
            .Select(one => Exact(bare.Replace('-', '/'), ByOrder[(int)one]));
        return Exact(bare, OneWay) ?? (readings.OfType<DateTime>().Distinct().ToList() is [var only] ? only : null);
    }

    /// <summary>h:mm:ss, a time of day, or a date with or without one. Two fields are hours and minutes.</summary>
    public static Moment? Parse(string text, DateOrder? order = null)
    {
        text = text.Trim();
        if (!TrySplit(text.AsSpan(), out var date, out var seconds, out var zone, isOnClock: true))
        {
            return Date(text, order) is { } alone
                ? new(MomentKind.DateAlone, 0, alone)
                : CultureText.InOwnCalendar(text);
        }

        if (!date.IsEmpty)
        {
            return Date(date.ToString(), order) is { } day
                ? new(MomentKind.Dated, seconds, day, zone)
                : CultureText.InOwnCalendar(text);
        }

        var isBare = text.Count(sign => sign == ':') == 2 && zone is null && !text.Any(char.IsLetter);
        var kind =
            !isBare ? MomentKind.TimeOfDay
            : seconds <= Day ? MomentKind.ElapsedOrTimeOfDay
            : MomentKind.Elapsed;
        return char.IsDigit(text[0]) && (isBare || seconds <= Day) ? new(kind, seconds, Zone: zone) : null;
    }

    /// <summary>Splits [date] [h:]m:s[.f] [AM|PM] [zone], or what a culture writes for it.</summary>
    public static bool TrySplit(
        ReadOnlySpan<char> text,
        out ReadOnlySpan<char> date,
        out double seconds,
        out TimeSpan? zone,
        bool isOnClock = false
    ) =>
        // PhysioNet writes '[10:00:00.008]'.
        TrySplitPlain(text.Trim("'[]".AsSpan()), isOnClock, out date, out seconds, out zone)
        || (
            text.Length is > 11 and < 64
            && TrySplitPlain(CultureText.Plain(text).AsSpan(), true, out date, out seconds, out zone)
        );

    /// <summary>Other years belong to other calendars, or stand for no date.</summary>
    public static bool IsPlausible(DateTime date) => date.Year is >= 1900 and < 2400;

    private static DateTime? Exact(string text, string[] formats) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && IsPlausible(date)
            ? date
            : null;

    private static bool TrySplitPlain(
        ReadOnlySpan<char> text,
        bool isOnClock,
        out ReadOnlySpan<char> date,
        out double seconds,
        out TimeSpan? zone
    )
    {
        var (start, end, fields) = (text.IndexOf(':'), text.IndexOf(':'), 0);
        (seconds, zone) = (0, null);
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

        for (end = start - 1; fields == 0 || (end < text.Length && text[end] == ':'); fields++)
        {
            for (start = ++end; end < text.Length && (char.IsDigit(text[end]) || text[end] is '.' or ','); )
            {
                end++;
            }

            if (
                !NumberText.TryParse(text[start..end], out var field)
                || field >= (fields == 0 ? 10000 : 61)
                || fields == 3
            )
            {
                return false;
            }

            seconds = 60 * seconds + field;
        }

        var endsInMinutes = fields == 2 && (isOnClock || !date.IsEmpty);
        seconds *= endsInMinutes ? 60 : 1;
        var rest = text[end..].Trim();
        if (rest is ['a' or 'A' or 'p' or 'P', 'm' or 'M' or '.', ..])
        {
            seconds = seconds % (Day / 2) + (rest[0] is 'p' or 'P' ? Day / 2 : 0);
            rest = rest[2..].TrimStart(['m', 'M', '.', ' ']);
        }

        zone = rest.IsEmpty ? null : Zone(rest.ToString());
        return (rest.IsEmpty || zone is not null) && (!endsInMinutes || NumberText.IsDigits(text[start..end]));
    }

    private static TimeSpan? Zone(string text)
    {
        var digits =
            text is "Z" or "UTC" or "GMT" ? "0000"
            : text[0] is '+' or '-' ? text[1..]
            : "";
        var isZone = TimeSpan.TryParseExact(digits, ZoneFormats, CultureInfo.InvariantCulture, out var offset);
        return !isZone ? null
            : text[0] == '-' ? -offset
            : offset;
    }
}
