using System.Globalization;
using System.Text.RegularExpressions;
using HrvTools.Formats.Text;

namespace HrvTools.Studies.Trends;

/// <summary>
/// A date with an optional time, as any culture writes it. The clock is taken as written, in its zone.
/// </summary>
internal static class DateText
{
    // Bulgarian puts г. after a date and ч. after a time, and Canadian French writes 07 h 30 min 00 s.
    private static readonly Regex Parts = new(
        """
        ^(?<date> [0-9]{8} | [0-9]{1,4} (?:[-/.]\s?[0-9]{1,4}){2} | [0-9]{1,2}[-\s]\p{L}+[-\s][0-9]{4}
            | \p{L}+\s[0-9]{1,2},\s[0-9]{4} ) (?![0-9]) (?:\s?г)?
        (?: T? (?<half>[^0-9]*) (?<hour>[0-9]{1,2}) (?:[-:.]|\sh\s) (?<minute>[0-5][0-9])
            (?: (?:[-:.]|\smin\s) (?<second>[0-5][0-9](?:[.,][0-9]+)?) (?:\s[sч]\b)? )?
            (?: \s? (?:Z|UTC|GMT|[-+][0-9]{2}:?[0-9]{2}) | (?<half>[^0-9]*) ) | \.? )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    );

    private static readonly string[] OneWay =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d.M.yyyy",
        "d.M.yy",
        "dMMMyyyy",
        "dMMMMyyyy",
        "d-MMM-yyyy",
        "MMMd,yyyy",
        "MMMMd,yyyy",
    ];

    private static readonly Lazy<HashSet<string>> Mornings = new(() => Words(format => format.AMDesignator));
    private static readonly Lazy<HashSet<string>> Afternoons = new(() => Words(format => format.PMDesignator));

    /// <summary>Null if the text is no date in that order. A date that shows its own order ignores it.</summary>
    public static DateTime? Parse(string text, DateOrder order)
    {
        var parts = Parts.Match(
            string.Concat(text.Where(character => char.GetUnicodeCategory(character) != UnicodeCategory.Format))
        );
        var figures = string.Concat(parts.Groups["date"].Value.Where(character => !char.IsWhiteSpace(character)));
        var date = TimeText.ParseExact(figures, OneWay)
            ?? TimeText.ParseExact(figures.Replace('-', '/'), Formats(order));
        return date is { Year: >= 1900 and < 2200 } ? date + TimeOfDay(parts) : InOwnCalendar(text);
    }

    private static string[] Formats(DateOrder order) =>
        order switch
        {
            DateOrder.Day => ["d/M/yyyy", "d/M/yy"],
            DateOrder.Month => ["M/d/yyyy", "M/d/yy"],
            _ => ["yy/M/d"],
        };

    /// <summary>A Thai, Persian or Hijri year means something only in the culture that wrote it.</summary>
    private static DateTime? InOwnCalendar(string text)
    {
        var culture = CultureInfo.CurrentCulture;
        if (culture.Calendar is GregorianCalendar)
        {
            return null;
        }

        var isDate = DateTime.TryParseExact(text, ["G", "g", "d"], culture, DateTimeStyles.None, out var time);
        return isDate && time.Year is >= 1900 and < 2200 ? time : null;
    }

    private static TimeSpan? TimeOfDay(Match parts)
    {
        double Field(string name) => NumberText.Parse(parts.Groups[name].Value) ?? 0;
        var hour = Field("hour");
        var half = Letters(string.Concat(parts.Groups["half"].Captures.Cast<Capture>().Select(word => word.Value)));
        if (half.Length > 0)
        {
            var isAfternoon = Afternoons.Value.Contains(half);
            if (isAfternoon == Mornings.Value.Contains(half))
            {
                return null;
            }

            hour = hour % 12 + (isAfternoon ? 12 : 0);
        }

        var seconds = 3600 * hour + 60 * Field("minute") + Field("second");
        return hour < 24 ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)) : null;
    }

    private static HashSet<string> Words(Func<DateTimeFormatInfo, string> word) =>
        [
            .. CultureInfo
                .GetCultures(CultureTypes.AllCultures)
                .Select(culture => culture.DateTimeFormat)
                .Where(format => format.LongTimePattern.Contains('t'))
                .Append(DateTimeFormatInfo.InvariantInfo)
                .Select(format => Letters(word(format))),
        ];

    // Some scripts, such as Adlam, have letters of two UTF-16 units.
    private static string Letters(string text) =>
        string.Concat(text.Where(unit => char.IsLetter(unit) || char.IsSurrogate(unit))).ToUpperInvariant();
}
