using System.Globalization;
using ExcelDataReader;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using static HrvTools.Formats.Containers.ForeignParser;

namespace HrvTools.Formats.Workbooks;

/// <summary>The rows of one sheet, with each cell as text.</summary>
internal sealed class SheetRows(IExcelDataReader book, int sheet, Workers workers) : Rows
{
    private string[] cells = [];

    public override int MostLayoutRows => 0;

    public override string Text => string.Join(" ", cells).Trim();

    public override ReadOnlySpan<char> this[int column] => column < Count ? cells[column].AsSpan() : default;

    public override bool MoveNext()
    {
        for (; sheet > 0; sheet--)
        {
            Guarded(book.NextResult);
        }

        while (Guarded(book.Read))
        {
            workers.ThrowIfStopped();
            cells = Guarded(() =>
                Enumerable.Range(0, Math.Min(book.FieldCount, TableSample.MostColumns)).Select(CellText).ToArray()
            );
            Line++;
            Count = cells.Length;
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                return true;
            }
        }

        return false;
    }

    public override void Dispose() => book.Dispose();

    // A fourth decimal tells the table reader that the point is a decimal one, whatever the other cells hold.
    private static string Ungrouped(string number) => NumberText.MayBeGrouped(number.AsSpan()) ? number + "0" : number;

    private string CellText(int column) =>
        book.GetValue(column) switch
        {
            null when book.GetCellError(column) is not null => "NaN",
            double number => Ungrouped(Portable.RoundTrip(number)),
            DateTime time => time.ToString(
                time.Year < 1905 ? "HH:mm:ss.fff" : "yyyy-MM-ddTHH:mm:ss.fff",
                CultureInfo.InvariantCulture
            ),
            TimeSpan span => Invariant($"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}"),
            var other => TagSet.Text(other).Trim(),
        };
}
