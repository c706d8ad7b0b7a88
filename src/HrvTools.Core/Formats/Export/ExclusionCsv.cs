namespace HrvTools.Formats.Export;

/// <summary>The rows that a study left out, each with its reason, as a CSV for any spreadsheet.</summary>
internal static class ExclusionCsv
{
    public const string Signature = "\"Name\",\"Reason\"";

    public static void Write(TextWriter writer, IEnumerable<IEnumerable<string>> rows)
    {
        foreach (var row in rows)
        {
            writer.WriteLine(CsvCell.Line(row));
        }
    }
}
