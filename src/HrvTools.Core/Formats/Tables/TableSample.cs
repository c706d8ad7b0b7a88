using HrvTools.Formats.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>The first rows of a table, parted into titles, a header and typed columns.</summary>
internal sealed class TableSample
{
    public const int RowsSampled = 2000;
    public const int MostColumns = 1000;

    private const int LeastValuesInRow = 8;

    public TableSample(TableLayout head, InputFile file)
    {
        var (rows, withValues) = (head.Rows, head.WithValues);
        if (withValues.Count == 0)
        {
            throw NoValues(rows);
        }

        if (withValues is [var only] && HoldsWholeSeries(only, rows))
        {
            string[] cells = [.. only.Cells.Skip(only.HasValue(0) ? 0 : 1)];
            OnlyRow = new TableColumn(0, ColumnName.Parse(""), cells, file.Options).Values;
            return;
        }

        var first = head.FirstData()
            ?? throw rows[0].NotNumeric("does not begin a table of numbers. Expected RR intervals, one a line.");

        // A first row with a slip in it must not pass for a title, or its interval would be lost without a word.
        if (
            first > 0
            && !head.IsMetadata(rows[first - 1])
            && file.Rules.First(new TitleRules(head, first - 1).All) == false
        )
        {
            throw rows[first - 1]
                .NotNumeric("is neither a row of numbers nor a header. Mend it, or start it with # if it is a title.");
        }
        var data = rows.Skip(first).Where(row => !row.IsComment && head.ValueColumns.Any(row.HasValue)).ToList();
        var names = HeaderRow.Find(rows.GetRange(0, first), head);
        ColumnName NameOf(int column) =>
            column == 0 && names is ["", _, ..]
                ? ColumnName.RowNumbers
                : ColumnName.Parse(names.ElementAtOrDefault(column) ?? "");
        TableColumn Column(int index) => new(index, NameOf(index), [.. data.Select(row => row[index])], file.Options);
        Columns = [.. Enumerable.Range(0, Math.Min(MostColumns, Math.Max(head.Width, names.Length))).Select(Column)];
        IsNewestFirst = file.Options.Unit != IntervalUnit.None && RunsBackwards(Columns);
        if (IsNewestFirst)
        {
            Columns = Array.ConvertAll(Columns, column => column.With([.. Enumerable.Reverse(column.Values)]));
        }

        FirstLine = rows[first].Line;
        Titles = [.. rows.Take(first).Select(row => row.Text)];
        DoubtfulTitle = head.Width == 1 && first > 0 && CouldBeGarbled(rows[first - 1], data[0]) ? Titles[^1] : null;
    }

    /// <summary>The values of a file that has them all in one row.</summary>
    public double[]? OnlyRow { get; }
    public int FirstLine { get; }
    public bool IsNewestFirst { get; }
    public string[] Titles { get; } = [];
    public TableColumn[] Columns { get; } = [];

    /// <summary>The title of a single column, if it could as well be a garbled first value.</summary>
    public string? DoubtfulTitle { get; }

    private static HrvException NoValues(List<SampledRow> rows)
    {
        static bool IsHeading(string cell) =>
            NumberText.IsMissing(cell.AsSpan()) || ColumnName.Parse(cell).Role != ColumnRole.Unknown;
        return rows.TrueForAll(row => row.IsComment || row.Cells.All(IsHeading))
            ? HrvError.EmptyInput.Because("It holds no values.")
            : rows[0].NotNumeric("is not a number, and no later line holds one. Expected RR intervals, one a line.");
    }

    /// <summary>
    /// With no header to name it, a falling column is a clock if it falls by about the values beside it.
    /// </summary>
    private static bool RunsBackwards(TableColumn[] columns)
    {
        static bool AreAlike(double fall, double value) =>
            fall / value is (> 0.8 and < 1.25) or (> 0.0008 and < 0.00125);
        bool IsUnnamedClock(TableColumn column) =>
            column is { Role: ColumnRole.Unknown, Steps.Length: >= TableColumn.TellingSteps }
            && column.Steps.All(step => step < 0)
            && columns.Any(other => other != column && AreAlike(-Sample.Median(column.Steps), other.Typical));
        var hasRisingClock = columns.Any(column => column.IsClock && column.Role != ColumnRole.Unknown);
        return !hasRisingClock && columns.Any(column => column.RunsBackwards || IsUnnamedClock(column));
    }

    private static bool HoldsWholeSeries(SampledRow only, List<SampledRow> rows)
    {
        var width = only.Cells.Length;
        var hasHeader = rows.Exists(row => row.Line < only.Line && row.Cells.Length >= width);
        return width >= LeastValuesInRow && !hasHeader && Enumerable.Range(1, width - 1).All(only.HasValueOrNone);
    }

    /// <summary>
    /// Such as "about 812", or x812 and O.812, with about the digits of the value below and one letter at most.
    /// </summary>
    private static bool CouldBeGarbled(SampledRow title, SampledRow below)
    {
        static int Digits(SampledRow row) => row.Text.Where(char.IsDigit).SkipWhile(digit => digit == '0').Count();
        var endsInValue = NumberText.AreAlike(title.Text.Trim().Split(' ')[^1], below[0]);
        var hasItsDigits = Digits(title) >= 3 && Math.Abs(Digits(title) - Digits(below)) <= 1;
        return !title.IsComment && (endsInValue || (hasItsDigits && title.Text.Count(char.IsLetter) <= 1));
    }
}
