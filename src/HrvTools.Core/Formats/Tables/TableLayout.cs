using HrvTools.Formats.Named;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>The first rows of any table, of intervals, samples or names, and where its header and data stand.</summary>
internal sealed class TableLayout
{
    /// <summary>A header that goes by its names stands within so many rows.</summary>
    public const int TopRows = 50;

    private const int CellsSampled = 1 << 19;

    private readonly List<SampledRow> rows = [];
    private readonly SampledRow usual = new(0, [""], "");

    public TableLayout(Func<Rows> open, int mostRows = TableSample.RowsSampled)
    {
        using var source = open();
        for (var cells = 0; rows.Count < mostRows && cells < CellsSampled && source.MoveNext(); cells += source.Count)
        {
            rows.Add(new(source.Line, source.ToArray(), source.Text) { WrittenWidth = source.Count });
        }

        SplitsOnSpace = source.SplitsOnSpace;
        WithValues = rows.FindAll(row => !row.IsComment && row.Cells.Any(SampledRow.IsValue));

        // Titles come first, so the later rows show what a row of data is like.
        var body = WithValues.Skip(WithValues.Count / 2).DefaultIfEmpty(rows.LastOrDefault() ?? usual).ToList();
        int Median(Func<SampledRow, int> measure) =>
            body.Select(measure).OrderBy(size => size).ElementAt(body.Count / 2);
        (usual, Width, WrittenWidth) = (
            body[body.Count / 2],
            Median(row => row.Cells.Length),
            Median(row => row.WrittenWidth)
        );
        var columns = Enumerable.Range(0, Math.Min(Width, TableSample.MostColumns));
        ValueColumns = [.. columns.Where(column => body.Count(row => row.HasValue(column)) * 2 > body.Count)];
    }

    public List<SampledRow> Rows => rows;

    public List<SampledRow> WithValues { get; }

    public SampledRow Usual => usual;

    public bool SplitsOnSpace { get; }

    public int Width { get; }

    public int WrittenWidth { get; }

    /// <summary>The columns that hold a number or a time in most rows.</summary>
    public int[] ValueColumns { get; }

    /// <summary>The first row with one of these names among others.</summary>
    public SampledRow? HeaderWith(params string[] landmarks) =>
        rows.Take(TopRows)
            .FirstOrDefault(row => row.Cells.Length > 1 && NamedTable.Find(row.Cells, landmarks) is not null);

    /// <summary>The header of a table of names: the row with a landmark, or else the first of the widest.</summary>
    public SampledRow? Header(string[] landmarks) =>
        HeaderWith(landmarks)
        ?? rows.Take(TopRows)
            .Where(row =>
                row is not { IsComment: true, Cells.Length: 1 } && !row[0].StartsWith("sep=", StringComparison.Ordinal)
            )
            .OrderByDescending(row => row.Cells.Length)
            .FirstOrDefault();

    /// <summary>The first row of numbers, or null if there is none.</summary>
    public int? FirstData()
    {
        var first = rows.FindIndex(row => IsData(row) && ValueColumns.Any(row.HasValue));

        // A missing value opens the data only if no title comes between it and the first value.
        for (var above = first - 1; above >= 0 && (IsData(rows[above]) || rows[above].IsComment); above--)
        {
            first = rows[above].IsComment ? first : above;
        }

        return first < 0 ? null : BelowLateHeader(first) ?? first;
    }

    public bool IsMetadata(SampledRow row) => IsBareDate(row) || IsNamedNumber(row);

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
            DateText.IsTime(row[column]) && rows.Count(other => DateText.IsTime(other[column])) * 2 <= rows.Count;
        var standsAlone =
            row.Cells.Length == 1 || (SplitsOnSpace ? Tables.Rows.IsComment(row[1].AsSpan()) : row.HasValue(0));
        var hasValues =
            ValueColumns.All(row.HasValueOrNone) && (Width == 1 ? standsAlone : ValueColumns.Any(row.HasValue));
        return hasValues && !(row.IsComment || IsMetadata(row) || ValueColumns.Any(IsStrayTime));
    }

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
