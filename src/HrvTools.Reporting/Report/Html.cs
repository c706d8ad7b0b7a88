using System.Globalization;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies.Summaries;

namespace HrvTools.Reporting.Report;

/// <summary>
/// Writes markup in which every interpolated value is escaped, so that no text of the user's can become a tag.
/// </summary>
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

    public void Line(Markup markup) => writer.WriteLine(markup.ToString());

    /// <summary>Markup of our own, as it is.</summary>
    public void Raw(string markup) => writer.WriteLine(markup);

    /// <summary>Opens a page, up to its main part.</summary>
    public void Begin(string title, string kind)
    {
        Raw("<!DOCTYPE html>");
        Line($"<html lang=\"en\" class=\"{kind}\"><head><meta charset=\"utf-8\">");
        Raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        Line($"<title>{title}</title>");
        Resource("style", "report.css");
        Line(
            $"</head><body><header><h1>{title}</h1><p>For research use only. "
                + $"It is not a diagnosis, and no medical decision should rest on it.</p></header><main>"
        );
    }

    public void End() => Line($"</main><footer>Made with HrvTools {MethodText.Version}.</footer></body></html>");

    public void Resource(string element, string name) => Raw($"<{element}>\n{Resources.Text(name)}</{element}>");

    /// <summary>Each warning stands out, and what is routine follows in small print.</summary>
    public void Notes(IEnumerable<Note> notes)
    {
        var byWarning = Note.Summed(notes).ToLookup(note => note.IsWarning, note => note.Message);
        foreach (var warning in byWarning[true])
        {
            Line($"<p class=\"note\">{warning}</p>");
        }

        Remark(string.Join(" ", byWarning[false]));
    }

    /// <summary>Small print, if there is any.</summary>
    public void Remark(string text)
    {
        if (text.Length > 0)
        {
            Line($"<p class=\"remark\">{text}</p>");
        }
    }

    /// <summary>
    /// Each row is headed by its first cell, and followed by its notes. A column of numbers is set right.
    /// </summary>
    public void Table(string[] headings, IEnumerable<object?[]> table, Func<int, IEnumerable<Note>>? notesOf = null)
    {
        var rows = table.ToList();
        Raw("<div class=\"scroll\"><table><thead><tr>");
        for (var i = 0; i < headings.Length; i++)
        {
            Line($"<th class=\"{(rows.Exists(row => row[i] is string) ? "" : "number")}\">{headings[i]}</th>");
        }

        Raw("</tr></thead><tbody>");
        for (var i = 0; i < rows.Count; i++)
        {
            Line($"<tr><th scope=\"row\">{rows[i][0]}</th>");
            Array.ForEach([.. rows[i].Skip(1)], Cell);
            Raw("</tr>");
            if (notesOf?.Invoke(i).ToList() is [_, ..] notes)
            {
                Line($"<tr><td colspan=\"{headings.Length}\">");
                Notes(notes);
                Raw("</td></tr>");
            }
        }

        Raw("</tbody></table></div>");
    }

    /// <summary>A cell that sorts by its exact value.</summary>
    public void Cell(object? value)
    {
        if (value is string)
        {
            Line($"<td>{value}</td>");
            return;
        }

        var sortKey = value is bool flag ? Convert.ToInt32(flag) : value;
        Line($"<td class=\"number\" data-value=\"{sortKey}\">{Display(value)}</td>");
    }
}
