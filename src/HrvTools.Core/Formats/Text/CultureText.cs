using System.Globalization;
using System.Text.RegularExpressions;
using HrvTools.Series;

namespace HrvTools.Formats.Text;

/// <summary>Turns a date and time as a culture writes them into what <see cref="DateText"/> splits.</summary>
internal static class CultureText
{
    // Bulgarian puts г. after a date and ч. after a time, and Canadian French writes 07 h 30 min 00 s.
    private const string Pattern = """
        ^(?<date> [0-9]{8} | [0-9]{1,4} (?:[-/.]\s?[0-9]{1,4}){2}
                | [0-9]{1,2}[-\s]\p{L}+[-\s][0-9]{2,4} | \p{L}+\s[0-9]{1,2},\s[0-9]{4} ) (?![0-9]) (?:\s?г)?
        (?:T | (?<half>[^0-9;\t]*\s[^0-9;\t]*)) (?<hour>[0-9]{1,2}) (?:[-:.]|\sh\s) (?<minute>[0-5][0-9])
        (?: (?:[-:.]|\smin\s) (?<second>[0-5][0-9](?:[.,][0-9]+)?) (?:\s[sч]\b)? )?
        (?: \s? (?<zone>Z|UTC|GMT|[-+][0-9]{2}:?[0-9]{2}) | (?<half>[^\d,;\t]*) )$
        """;

    private static readonly Lazy<HashSet<string>> Mornings = new(() => Words(format => format.AMDesignator));
    private static readonly Lazy<HashSet<string>> Afternoons = new(() => Words(format => format.PMDesignator));

    /// <summary>Without the marks of direction that right-to-left cultures add.</summary>
    public static string Visible(string text) =>
        string.Concat(text.Where(sign => char.GetUnicodeCategory(sign) != UnicodeCategory.Format));

    /// <summary>Null if it is no date and time.</summary>
    public static string? Plain(ReadOnlySpan<char> written)
    {
        var text = written.ToString();
        if (text.Count(char.IsDigit) < 7 || !text.Any(sign => char.IsWhiteSpace(sign) || sign == 'T'))
        {
            return null;
        }

        var match = Regex.Match(Visible(text), Pattern, RegexOptions.IgnorePatternWhitespace);
        string Part(string name) =>
            string.Concat(match.Groups[name].Captures.Cast<Capture>().Select(part => part.Value));
        var word = Letters(Part("half"));
        var isAfternoon = word.Length > 0 && Afternoons.Value.Contains(word);
        var half =
            word.Length == 0 ? ""
            : isAfternoon ? "PM"
            : "AM";
        var isClear = match.Success && (word.Length == 0 || isAfternoon != Mornings.Value.Contains(word));
        return isClear
            ? $"{Part("date")} {Part("hour")}:{Part("minute")}:0{Part("second")} {half} {Part("zone")}"
            : null;
    }

    /// <summary>A Thai, Persian or Hijri year means something only in the culture that wrote it.</summary>
    public static Moment? InOwnCalendar(string text) =>
        CultureInfo.CurrentCulture is { Calendar: not GregorianCalendar } culture
        && DateTime.TryParseExact(text, ["G", "g", "d"], culture, DateTimeStyles.None, out var time)
        && DateText.IsPlausible(time)
            ? new(MomentKind.Dated, time.TimeOfDay.TotalSeconds, time.Date)
            : null;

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
