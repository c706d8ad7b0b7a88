using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;

namespace HrvTools.Formats.Named;

/// <summary>
/// Reads a <see cref="NamedTable"/> from text or a workbook. The header settles the delimiter and the sheet.
/// </summary>
internal static class NamedTableReader
{
    private const int MostTitleRows = 30;
    private const string Midnight = "T00:00:00.000";

    /// <param name="file">The bytes.</param>
    /// <param name="landmarks">The header holds one of these names. With none, it is the widest row at the top.</param>
    public static NamedTable Read(InputFile file, params string[] landmarks)
    {
        if (WorkbookReader.Recognises(file))
        {
            var sheets = WorkbookReader.Sheets(file).Select(open => FindHeader(open, landmarks)).ToList();
            if (sheets.Count(sheet => sheet.HasLandmark) > 1)
            {
                throw new HrvException(
                    HrvError.AmbiguousInput,
                    $"Several sheets have a column '{landmarks[0]}'. Save the one that you mean on its own."
                );
            }

            return ReadRows(sheets.Find(sheet => sheet.HasLandmark) ?? sheets[0], suggestsDecimalCommas: false);
        }

        if (file.Head.Length > 0 && !file.IsText)
        {
            throw new HrvException(HrvError.UnknownFormat, "It is neither text nor an .xlsx workbook.");
        }

        Header Under(char sign) => FindHeader(() => new DelimitedRows(file.OpenLines(), sign), landmarks);
        var (delimiter, header) = "\t;,|"
            .Select(sign => (Sign: sign, Header: Under(sign)))
            .OrderByDescending(reading => (reading.Header.HasLandmark, reading.Header.Names.Length))
            .First();
        return ReadRows(header.Names.Length > 1 ? header : Under(' '), suggestsDecimalCommas: delimiter == ';');
    }

    private static Header FindHeader(Func<Rows> open, string[] landmarks)
    {
        using var rows = open();
        var best = new Header(open, 0, [], HasLandmark: false);
        for (var seen = 0; seen < MostTitleRows && rows.MoveNext(); seen++)
        {
            var names = rows.ToArray();
            if (names.Length > 1 && NamedTable.Find(names, landmarks) is not null)
            {
                return new(open, rows.Line, names, HasLandmark: true);
            }

            var isWider = names.Length > best.Names.Length && !names[0].StartsWith("sep=", StringComparison.Ordinal);
            best = isWider && !IsComment(names) ? new(open, rows.Line, names, HasLandmark: false) : best;
        }

        return best;
    }

    /// <summary>A subject may be called #3, so a row with several cells is none.</summary>
    private static bool IsComment(string[] cells) => cells is [var only] && Rows.IsComment(only.AsSpan());

    private static NamedTable ReadRows(Header header, bool suggestsDecimalCommas)
    {
        using var rows = header.Open();
        var all = new List<NamedRow>();
        while (rows.MoveNext())
        {
            var cells = rows.ToArray();
            if (rows.Line <= header.Line || IsComment(cells))
            {
                continue;
            }

            var row = new NamedRow(Invariant($"line {rows.Line}"), Array.ConvertAll(cells, Tidy));
            if (cells.Length > header.Names.Length && rows is DelimitedRows)
            {
                throw row.Fault("there are more cells than headers. Put quotes round a cell that holds the delimiter.");
            }

            if (all.Count == NamedTable.MostRows || header.Names.Length > TableSample.MostColumns)
            {
                throw new HrvException(HrvError.LimitExceeded, "It has over 200,000 rows or 1,000 columns.");
            }

            all.Add(row);
        }

        return new(header.Names, all, suggestsDecimalCommas);
    }

    /// <summary>Undoes a CSV's doubled quotes, and the midnight that a sheet adds to a date.</summary>
    private static string Tidy(string cell) =>
        cell.EndsWith(Midnight, StringComparison.Ordinal) ? cell[..^Midnight.Length] : cell.Replace("\"\"", "\"");

    private sealed record Header(Func<Rows> Open, int Line, string[] Names, bool HasLandmark);
}
