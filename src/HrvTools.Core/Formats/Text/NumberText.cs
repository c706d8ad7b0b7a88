using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

/// <summary>Numbers as people write them, read without the machine's culture.</summary>
internal static class NumberText
{
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];
    private static readonly string[] Missing =
    [
        "",
        "nan",
        "na",
        "n/a",
        "#n/a",
        "null",
        "none",
        "-",
        "--",
        "#div/0!",
        "#value!",
        "#ref!",
        "#num!",
        "#name?",
        "#null!",
        "#nv",
    ];
    private static readonly string[] Units = ["ms", "s", "bpm"];
    private static readonly string[] Infinite = ["inf", "infinity", "\u221E"];

    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text.Length <= 7 && Array.IndexOf(Missing, text.ToString().ToLowerInvariant()) >= 0;

    /// <summary>Whether a comma or point could be setting off thousands, as in 1,012.</summary>
    public static bool MayBeGrouped(ReadOnlySpan<char> text) =>
        text is [not '0', .., ',' or '.', _, _, _] and { Length: <= 7 } && IsDigits(text[..^4]) && IsDigits(text[^3..]);

    public static bool IsDigits(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (character is < '0' or > '9')
            {
                return false;
            }
        }

        return !text.IsEmpty;
    }

    /// <summary>
    /// A lone comma or point is the decimal sign, unless <paramref name="grouped"/> and it could set off thousands.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value, bool grouped = false)
    {
        // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
        long digits = 0;
        var point = -1;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is >= '0' and <= '9' && i < 15)
            {
                digits = 10 * digits + (text[i] - '0');
            }
            else if (text[i] is '.' or ',' && point < 0 && text.Length > 1)
            {
                point = i;
            }
            else
            {
                return TryParseUnusual(text, out value);
            }
        }

        value = point < 0 || (grouped && MayBeGrouped(text)) ? digits : digits / PowersOfTen[text.Length - 1 - point];
        return !text.IsEmpty;
    }

    public static double? Parse(string? text) =>
        TryParse(text.AsSpan().Trim(), out var value) && Portable.IsFinite(value) ? value : null;

    /// <summary>A user's text, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        var start = text[..Math.Min(Longest, text.Length)].ToString();
        var printable = string.Concat(start.Select(character => char.IsControl(character) ? ' ' : character));
        return text.Length > Longest ? $"'{printable}...'" : $"'{printable}'";
    }

    /// <summary>Whether both are numbers, within a factor of two.</summary>
    public static bool AreAlike(string one, string other) => Parse(one) / Parse(other) is > 0.5 and < 2;

    private static bool TryParseUnusual(ReadOnlySpan<char> span, out double value)
    {
        if (Portable.TryParse(span, out value))
        {
            return !double.IsNaN(value);
        }

        // Spreadsheets leave an apostrophe or ="..." around a number stored as text.
        var text =
            span.Length > 64
                ? ""
                : span.ToString().TrimStart('\'', '=').Trim('"').Replace('\u2212', '-').Replace('\u066B', '.');
        text = string.Concat(text.Where(character => character is not ('\u200E' or '\u200F' or '\u061C')));
        text = Array.Find(Units, unit => text.EndsWith(unit, StringComparison.Ordinal)) is { } suffix
            ? text[..^suffix.Length].TrimEnd()
            : text;
        var sign = text.Length > 0 && text[0] == '-' ? -1 : 1;
        text = text.Length > 0 && text[0] is '-' or '+' ? text[1..] : text;
        if (Array.IndexOf(Infinite, text.ToLowerInvariant()) >= 0)
        {
            value = sign * double.PositiveInfinity;
            return true;
        }

        var isUnsigned = text is [not ('-' or '+'), ..];
        var parsed =
            isUnsigned
            && Portable.TryParse(WithoutGroups(text).Replace(',', '.').AsSpan(), out value)
            && !double.IsNaN(value);
        value *= sign;
        return parsed;
    }

    /// <summary>
    /// Removes a thousands sign that cannot be the decimal one: a space, a repeated sign, or the first of two kinds.
    /// </summary>
    private static string WithoutGroups(string text)
    {
        var first = text.IndexOfAny([',', '.', ' ', '\u00A0', '\u202F', '\u2009', '\'', '\u2019']);
        if (first is < 1 or > 3)
        {
            return text;
        }

        var sign = text[first];
        var end = first;
        while (end + 4 <= text.Length && text[end] == sign && IsDigits(text.AsSpan(end + 1, 3)))
        {
            end += 4;
        }

        var rest = text[end..];
        var alone = end == first + 4 && rest.Length == 0;

        // "812 790" is two intervals, not one number.
        var mayBeTwoOrDecimal = alone && (sign is ',' or '.' || (sign == ' ' && first == 3));
        var endsWell = rest.Length == 0 || (rest[0] is '.' or ',' && rest[0] != sign);
        var isGroup = end > first && endsWell && !mayBeTwoOrDecimal;
        return isGroup ? text[..end].Replace(sign.ToString(), "") + rest : text;
    }
}
