using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Groups;

/// <summary>Parts a table with one column a subject, each under the subject's name.</summary>
internal static class WideTable
{
    /// <summary>Null if the table is not of that kind, as when -GroupBy misspells a column of a long table.</summary>
    /// <param name="open">Opens the rows.</param>
    /// <param name="top">The first of them.</param>
    /// <param name="tag">The tag that gets each column's header.</param>
    public static List<RowGroup>? Split(Func<Rows> open, List<SampledRow> top, string tag)
    {
        var at = top.FindIndex(row => !row.IsComment && row.Cells.Count(cell => cell.Length > 0) > 1);
        if (at < 0 || at == top.Count - 1)
        {
            return null;
        }

        var header = top[at];
        var body = top.GetRange(at + 1, top.Count - at - 1);
        var numbersRows = NumbersRows(body) || header[0].Equals(tag, StringComparison.OrdinalIgnoreCase);
        int[] columns =
        [
            .. Enumerable
                .Range(0, Math.Min(TableSample.MostColumns, top.Max(row => row.Cells.Length)))
                .Skip(numbersRows ? 1 : 0)
                .Where(column => header[column].Length > 0 || body.Exists(row => row.HasValue(column))),
        ];
        if (!AreSubjects(header, body, columns))
        {
            return null;
        }

        var groups = Array.ConvertAll(columns, column => new RowGroup(TagSet.Empty.With(tag, header[column])));
        var pending = Array.ConvertAll(columns, _ => new List<int>());
        for (var i = 0; i < columns.Length; i++)
        {
            // A subject's name must not pass for a role, as T would for a time.
            var name = header[columns[i]];
            groups[i].Add(header.Line, [ColumnName.Parse(name).Role == ColumnRole.Interval ? name : "Value"]);
        }

        using var rows = open();
        for (long cells = 0; rows.MoveNext(); cells += columns.Length)
        {
            var isLabelled = numbersRows && SummaryRows.Label(rows, columns[0]) is not null;
            if (rows.Line <= header.Line || Rows.IsComment(rows[0]) || isLabelled)
            {
                continue;
            }

            if (cells > 4L * RRSeries.MaxBeats)
            {
                throw HrvError.LimitExceeded.Because("It has over 40 million cells.");
            }

            for (var i = 0; i < columns.Length; i++)
            {
                // Empty cells are dropouts only if a value follows: columns differ in length.
                if (rows[columns[i]].IsEmpty)
                {
                    pending[i].Add(rows.Line);
                    continue;
                }

                pending[i].ForEach(line => groups[i].Add(line, ["NaN"]));
                pending[i].Clear();
                groups[i].Add(rows.Line, [rows[columns[i]].ToString()]);
            }
        }

        return [.. groups];
    }

    private static bool NumbersRows(List<SampledRow> body)
    {
        var steps = body.Zip(body.Skip(1), (row, next) => NumberText.Parse(next[0]) - NumberText.Parse(row[0]));
        return steps.Count(step => step == 1) * 2 > body.Count;
    }

    private static bool AreSubjects(SampledRow header, List<SampledRow> body, int[] columns)
    {
        bool HoldsNumbers(int column) => body.Count(row => row.HasValueOrNone(column)) * 2 > body.Count;
        bool IsNamed(int column) => header[column].Length > 0;
        bool IsValueAsBelow(int column) => NumberText.AreAlike(header[column], body[0][column]);
        var roles = Array.ConvertAll(columns, column => ColumnName.Parse(header[column]).Role);
        var isOneRecording = roles.Count(role => role == ColumnRole.Interval) == 1;
        return columns.Length > 1
            && !isOneRecording
            && columns.All(column => IsNamed(column) && HoldsNumbers(column))
            && !columns.All(IsValueAsBelow);
    }
}
