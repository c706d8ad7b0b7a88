using System.Globalization;
using System.Text;

namespace HrvTools.Formats.Export;

/// <summary>What the writer and the reader of our own CSV share. docs/formats.md specifies it.</summary>
internal static class SeriesCsv
{
    public const int FirstVersion = 1;
    public const int Version = 2;
    public const string Signature = "# HrvTools series";
    public const string Columns = "Time,Value,AfterGap,StartLabel,EndLabel,Corrected,Removed,Interval";
    public const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";

    /// <summary>
    /// Makes a user's text safe for one cell under any delimiter, by percent codes. With no separator, quote or line
    /// end left in it, and none of = + - @ at its start, no spreadsheet can take a part of it for a formula.
    /// </summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (!NeedsEscape(text, i))
            {
                escaped.Append(text[i]);
                continue;
            }

            foreach (var value in Encoding.UTF8.GetBytes([text[i]]))
            {
                escaped.Append('%').Append(value.ToString("X2", CultureInfo.InvariantCulture));
            }
        }

        return escaped.ToString();
    }

    public static string Unescape(ReadOnlySpan<char> text) => Uri.UnescapeDataString(text.ToString());

    private static bool NeedsEscape(string text, int index)
    {
        var character = text[index];
        var breaksCell = character is '%' or ',' or ';' or '"' || char.IsControl(character);
        var startsFormula = index == 0 && character is '=' or '+' or '-' or '@' or '\'';
        var isAtEdge = index == 0 || index == text.Length - 1;
        var isBlank = char.IsWhiteSpace(character) || character is '\uFEFF' or '\u200B';
        return breaksCell || startsFormula || (isAtEdge && isBlank);
    }
}
