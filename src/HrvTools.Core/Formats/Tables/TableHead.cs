using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>Finds where a table's titles end and its data begin.</summary>
internal sealed class TableHead
{
    private readonly List<SampledRow> rows;
    private readonly SampledRow usual;
    private readonly bool splitsOnSpace;

    /// <param name="rows">The sampled rows.</param>
    /// <param name="body">Some that are sure to be data.</param>
    /// <param name="splitsOnSpace">Whether spaces part the cells.</param>
    public TableHead(List<SampledRow> rows, List<SampledRow> body, bool splitsOnSpace)
    {
        this.rows = rows;
        this.splitsOnSpace = splitsOnSpace;
        usual = body[body.Count / 2];
        Width = body.Select(row => row.Cells.Length).OrderBy(length => length).ElementAt(body.Count / 2);
        var columns = Enumerable.Range(0, Math.Min(Width, TableSample.MostColumns));
        ValueColumns = [.. columns.Where(column => body.Count(row => row.HasValue(column)) * 2 > body.Count)];
    }

    public int Width { get; }

    /// <summary>The columns that hold a number or a time in most rows.</summary>
    public int[] ValueColumns { get; }

    public int FindFirstData(RuleBook book)
    {
        var first = rows.FindIndex(row => IsData(row) && ValueColumns.Any(row.HasValue));
        if (first < 0)
        {
            throw rows[0].NotNumeric("does not begin a table of numbers. Expected RR intervals, one a line.");
        }

        // A missing value opens the data only if no title comes between it and the first value.
        for (var above = first - 1; above >= 0 && (IsData(rows[above]) || rows[above].IsComment); above--)
        {
            first = rows[above].IsComment ? first : above;
        }

        first = BelowLateHeader(first) ?? first;

        // A first row with a slip in it must not pass for a title, or its interval would be lost without a word.
        var isMistyped =
            first > 0
            && !IsMetadata(rows[first - 1])
            && book.First(new TitleRules(rows, first - 1, usual, this).All) == false;
        return isMistyped
            ? throw rows[first - 1]
                .NotNumeric("is neither a row of numbers nor a header. Mend it, or start it with # if it is a title.")
            : first;
    }

    /// <summary>
    /// A year or an age on a line of its own looks like data, but a header below it says that it is not.
    /// </summary>
    private int? BelowLateHeader(int first)
    {
        bool IsHeader(SampledRow row) => !row.IsComment && row.NamesSomething && !ValueColumns.Any(row.HasValue);
        var header = rows.FindIndex(first, Math.Min(30, rows.Count - first), IsHeader);
        var isFirstHeader = header > first && !rows.Take(first).Any(row => row.NamesSomething);
        var followsFew = isFirstHeader && rows.Take(header).Count(row => IsData(row) && row.HasValue(0)) <= 2;
        var below = followsFew ? rows.FindIndex(header, IsData) : -1;
        return below > 0 ? below : null;
    }

    private bool IsData(SampledRow row)
    {
        bool IsStrayTime(int column) =>
            TimeText.IsTime(row[column]) && rows.Count(other => TimeText.IsTime(other[column])) * 2 <= rows.Count;
        var standsAlone = row.Cells.Length == 1 || (splitsOnSpace ? Rows.IsComment(row[1].AsSpan()) : row.HasValue(0));
        var hasValues =
            ValueColumns.All(row.HasValueOrNone) && (Width == 1 ? standsAlone : ValueColumns.Any(row.HasValue));
        return hasValues && !(row.IsComment || IsMetadata(row) || ValueColumns.Any(IsStrayTime));
    }

    private bool IsMetadata(SampledRow row) => IsBareDate(row) || IsNamedNumber(row);

    /// <summary>Such as 20240305, above numbers of a few digits.</summary>
    private bool IsBareDate(SampledRow row) =>
        row.Cells is [[not '0', ..] and { Length: 8 } date]
        && NumberText.IsDigits(date.AsSpan())
        && usual[0].Split('.', ',')[0].Length <= 4;

    /// <summary>Such as Age | 34: a word where the data has none, beside a number unlike the data's.</summary>
    private bool IsNamedNumber(SampledRow row)
    {
        var column = ValueColumns is [var only] ? only : 0;
        var hasWord = row.Cells.Take(column).Any(cell => cell.Length > 1 && cell.Any(char.IsLetter));
        return hasWord
            && usual.Cells.Take(column).All(cell => cell.Length <= 1)
            && !NumberText.AreAlike(row[column], usual[column]);
    }
}
