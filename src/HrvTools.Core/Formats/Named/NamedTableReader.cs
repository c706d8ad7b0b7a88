using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;

namespace HrvTools.Formats.Named;

/// <summary>
/// Reads a <see cref="NamedTable"/> from text or a workbook. The header settles the delimiter and the sheet.
/// </summary>
internal static class NamedTableReader
{
    private const string Midnight = "T00:00:00.000";

    /// <param name="file">The bytes.</param>
    /// <param name="landmarks">The header holds one of these names. With none, it is the widest row at the top.</param>
    public static NamedTable Read(InputFile file, params string[] landmarks)
    {
        if (WorkbookReader.Recognises(file))
        {
            var sheets = WorkbookReader.Sheets(file).ToList();
            var marked = sheets.FindAll(open =>
                new TableLayout(open, TableLayout.TopRows).HeaderWith(landmarks) is not null
            );
            if (marked.Count > 1)
            {
                throw HrvError.AmbiguousInput.Because(
                    $"Several sheets have a column '{landmarks[0]}'. Save the one that you mean on its own."
                );
            }

            return ReadRows(marked.FirstOrDefault() ?? sheets[0], landmarks, suggestsDecimalCommas: false);
        }

        if (file.Head.Length > 0 && !file.IsText)
        {
            throw HrvError.UnknownFormat.Because("It is neither text nor an .xlsx workbook.");
        }

        var delimiter = Delimiters.OfHeader(file, landmarks, needsLandmark: false) ?? ' ';
        return ReadRows(
            () => new DelimitedRows(file.OpenLines(), delimiter),
            landmarks,
            suggestsDecimalCommas: delimiter == ';'
        );
    }

    /// <summary>A subject may be called #3, so a row with several cells is none.</summary>
    private static bool IsComment(string[] cells) => cells is [var only] && Rows.IsComment(only.AsSpan());

    private static NamedTable ReadRows(Func<Rows> open, string[] landmarks, bool suggestsDecimalCommas)
    {
        var header = new TableLayout(open, TableLayout.TopRows).Header(landmarks) ?? new(0, [], "");
        using var rows = open();
        var all = new List<NamedRow>();
        while (rows.MoveNext())
        {
            var cells = rows.ToArray();
            if (rows.Line <= header.Line || IsComment(cells))
            {
                continue;
            }

            var row = new NamedRow(Invariant($"line {rows.Line}"), Array.ConvertAll(cells, Tidy));
            if (cells.Length > header.Cells.Length && rows is DelimitedRows)
            {
                throw row.Fault("there are more cells than headers. Put quotes round a cell that holds the delimiter.");
            }

            if (all.Count == NamedTable.MostRows || header.Cells.Length > TableSample.MostColumns)
            {
                throw HrvError.LimitExceeded.Because("It has over 200,000 rows or 1,000 columns.");
            }

            all.Add(row);
        }

        return new(header.Cells, all, suggestsDecimalCommas);
    }

    /// <summary>Undoes the midnight that a sheet adds to a date.</summary>
    private static string Tidy(string cell) =>
        cell.EndsWith(Midnight, StringComparison.Ordinal) ? cell[..^Midnight.Length] : cell;
}
