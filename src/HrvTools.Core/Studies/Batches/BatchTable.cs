using System.Text.RegularExpressions;
using HrvTools.Formats.Export;

namespace HrvTools.Studies.Batches;

/// <summary>
/// Rows as CSV text. Each recording's have a header of their own, since an analysis may give any columns.
/// </summary>
internal static class BatchTable
{
    private static readonly Regex Cell = new("""((?:"[^"]*")+|[^,\n]*)([,\n])""");

    /// <summary>Rows of named cells that are written already. No rows give no text.</summary>
    public static string Of(List<(string Column, string Cell)[]> rows)
    {
        var headers = rows.ConvertAll(row => Array.ConvertAll(row, cell => CsvCell.Of(cell.Column)));
        var all = Union(headers);
        var lines = rows.Select((row, i) => Aligned(all, headers[i], Array.ConvertAll(row, cell => cell.Cell)));
        return rows.Count == 0 ? "" : string.Concat(lines.Prepend(Line(all)));
    }

    /// <summary>Joins tables under all their columns, in the order in which those first appear.</summary>
    public static void Join(TextWriter writer, IEnumerable<string> tables)
    {
        var filled = tables.Where(table => table.Length > 0);
        var all = Union(filled.Select(table => Lines(table).First()));
        var header = Line(all);
        writer.Write(header);
        foreach (var table in filled)
        {
            var own = table.StartsWith(header, StringComparison.Ordinal) ? null : Lines(table).First();
            writer.Write(
                own is null
                    ? table[header.Length..]
                    : string.Concat(Lines(table).Skip(1).Select(cells => Aligned(all, own, cells)))
            );
        }
    }

    /// <summary>The name of the recording, with which each row begins.</summary>
    public static string? NameIn(string table) =>
        Lines(table)
            .Take(2)
            .Select(cells => cells[0].Trim('"').Replace("\"\"", "\""))
            .FirstOrDefault(name => name != "File");

    private static string Line(IEnumerable<string> cells) => string.Join(",", cells) + "\n";

    private static string[] Union(IEnumerable<string[]> headers) =>
        [.. headers.SelectMany(header => header).Distinct(StringComparer.OrdinalIgnoreCase)];

    private static string Aligned(string[] all, string[] own, string[] cells) =>
        Line(
            own.SequenceEqual(all)
                ? cells
                : all.Select(column =>
                    cells.ElementAtOrDefault(
                        Array.FindIndex(own, one => one.Equals(column, StringComparison.OrdinalIgnoreCase))
                    ) ?? ""
                )
        );

    private static IEnumerable<string[]> Lines(string table)
    {
        var cells = new List<string>();
        for (var cell = Cell.Match(table); cell.Success; cell = cell.NextMatch())
        {
            cells.Add(cell.Groups[1].Value);
            if (cell.Groups[2].Value == "\n")
            {
                yield return [.. cells];
                cells.Clear();
            }
        }
    }
}
