using System.Globalization;
using System.Text;

namespace HrvTools.Formats.Export;

/// <summary>What the writer and the reader of our own CSV share. docs/formats.md specifies it.</summary>
internal static class SeriesCsv
{
    public const int Version = 1;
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
            var special =
                text[i] is '%' or ',' or ';' or '"'
                || char.IsControl(text[i])
                || (i == 0 && text[i] is '=' or '+' or '-' or '@' or '\'')
                || (
                    (i == 0 || i == text.Length - 1) && (char.IsWhiteSpace(text[i]) || text[i] is '\uFEFF' or '\u200B')
                );
            escaped.Append(
                special
                    ? string.Concat(
                        Encoding
                            .UTF8.GetBytes([text[i]])
                            .Select(value => "%" + value.ToString("X2", CultureInfo.InvariantCulture))
                    )
                    : text[i].ToString()
            );
        }

        return escaped.ToString();
    }

    public static string Unescape(ReadOnlySpan<char> text) => Uri.UnescapeDataString(text.ToString());
}
