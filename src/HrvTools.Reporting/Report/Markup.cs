using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using HrvTools.Series;

namespace HrvTools.Reporting.Report;

/// <summary>Interpolated HTML: the literal parts are markup, and every value is escaped.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + formattedCount);

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(object? value) =>
        text.Append(WebUtility.HtmlEncode(string.Concat(TagSet.Text(value).Select(Printable))));

    public override string ToString() => text.ToString();

    private static char Printable(char character) => char.IsControl(character) ? ' ' : character;
}
