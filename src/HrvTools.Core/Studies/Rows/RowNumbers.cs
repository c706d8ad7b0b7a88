using HrvTools.Formats.Text;

namespace HrvTools.Studies.Rows;

/// <summary>Reads a column of rows as numbers, whatever culture wrote them.</summary>
internal static class RowNumbers
{
    /// <summary>An empty cell gives NaN.</summary>
    public static double[] Read(List<ResultRow> rows, string column)
    {
        RefuseThousands([.. rows.Where(row => row[column] is string).Select(row => row.Text(column))]);
        return [.. rows.Select(row => Read(row, column))];
    }

    public static bool CanRead(List<ResultRow> rows, string column) =>
        rows.TrueForAll(row => Parse(row.Text(column)) is not null);

    private static double? Parse(string text) =>
        bool.TryParse(text, out var flag) ? (flag ? 1 : 0)
        : NumberText.IsMissing(text.AsSpan()) ? double.NaN
        : NumberText.Parse(text);

    private static double Read(ResultRow row, string column)
    {
        var text = row.Text(column);
        return Parse(text)
            ?? throw HrvError.NotNumeric.Because(
                $"In {row.Name}, {column} is {NumberText.Quote(text.AsSpan())}, which is not a finite number."
            );
    }

    /// <summary>
    /// An index has no usual size that could confirm a guess, and a wrong one can turn the sign of the result.
    /// </summary>
    private static void RefuseThousands(List<string> cells)
    {
        var style = new NumberStyle(cells, IntervalUnit.Auto);
        bool ReadsTwoWays(string cell) =>
            NumberText.Parse(cell) is { } alone && style.TryParse(cell.AsSpan(), out var value) && value != alone;
        if (cells.Find(ReadsTwoWays) is { } doubtful)
        {
            throw HrvError.AmbiguousInput.Because(
                $"Beside the other values, {NumberText.Quote(doubtful.AsSpan())} could hold thousands or "
                    + $"decimals. Save the rows without thousands separators, or turn the text into numbers."
            );
        }
    }
}
