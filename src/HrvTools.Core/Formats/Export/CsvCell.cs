using HrvTools.Formats.Text;

namespace HrvTools.Formats.Export;

internal static class CsvCell
{
    /// <summary>The apostrophe keeps a spreadsheet from running a user's text as a formula.</summary>
    public static string Of(string text)
    {
        var isFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && NumberText.Parse(text) is null;
        return $"\"{(isFormula ? "'" : "")}{text.Replace("\"", "\"\"")}\"";
    }

    public static string Line(IEnumerable<string> texts) => string.Join(",", texts.Select(Of));
}
