using HrvTools.Formats.Text;

namespace HrvTools.Formats.Export;

/// <summary>The rows that a study left out, each with its reason, as a CSV for any spreadsheet.</summary>
internal static class ExclusionCsv
{
    public const string Signature = "\"Name\",\"Reason\"";

    public static void Write(TextWriter writer, IEnumerable<IEnumerable<string>> rows)
    {
        foreach (var row in rows)
        {
            writer.WriteLine(string.Join(",", row.Select(Cell)));
        }
    }

    /// <summary>The apostrophe keeps a spreadsheet from running a user's text as a formula.</summary>
    private static string Cell(string text)
    {
        var isFormula = text is ['=' or '+' or '-' or '@', ..] && NumberText.Parse(text) is null;
        return $"\"{(isFormula ? "'" : "")}{text.Replace("\"", "\"\"")}\"";
    }
}
