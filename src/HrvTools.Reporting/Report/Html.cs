using System.Globalization;
using System.Net;

namespace HrvTools.Reporting;

/// <summary>Writes markup in which every interpolated value is escaped, so that no text of the user's can become a tag.</summary>
internal sealed class Html(TextWriter writer)
{
    /// <summary>A value for reading: four significant digits, and a dash for null.</summary>
    public static string Display(object? value) =>
        value switch
        {
            null => "–",
            bool flag => flag ? "yes" : "no",
            double number => number.ToString(
                Math.Abs(number) switch
                {
                    >= 1000 or 0 => "F0",
                    >= 100 => "F1",
                    >= 10 => "F2",
                    >= 0.01 => "F3",
                    _ => "G2",
                },
                CultureInfo.InvariantCulture
            ),
            _ => TagSet.Text(value),
        };

    public void Line(FormattableString markup) =>
        writer.WriteLine(
            string.Format(
                CultureInfo.InvariantCulture,
                markup.Format,
                [.. markup.GetArguments().Select(value => WebUtility.HtmlEncode(string.Concat(TagSet.Text(value).Select(Printable))))]
            )
        );

    /// <summary>Markup of our own, as it is.</summary>
    public void Raw(string markup) => writer.WriteLine(markup);

    public void Resource(string element, string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        Raw($"<{element}>\n{reader.ReadToEnd()}</{element}>");
    }

    public void Notes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Line($"<p class=\"note\">{note}</p>");
        }
    }

    /// <summary>A cell that sorts by its exact value.</summary>
    public void Cell(object? value) =>
        Line(
            value is string
                ? (FormattableString)$"<td>{value}</td>"
                : $"<td class=\"number\" data-value=\"{(value is bool flag ? flag ? 1 : 0 : value)}\">{Display(value)}</td>"
        );

    private static char Printable(char character) => char.IsControl(character) ? ' ' : character;
}
