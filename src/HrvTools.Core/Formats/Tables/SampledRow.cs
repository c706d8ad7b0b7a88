using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>One of a table's first rows, kept to settle the layout.</summary>
internal sealed record SampledRow(int Line, string[] Cells, string Text)
{
    /// <summary>The number of its cells, with the empty ones at its end.</summary>
    public int WrittenWidth { get; init; }
    public bool IsComment => Rows.IsComment(Cells[0].AsSpan());

    public bool NamesSomething =>
        Cells
            .Take(TableSample.MostColumns)
            .Where(cell => !IsValue(cell))
            .Any(cell => ColumnName.Parse(cell).Role is ColumnRole.Interval or ColumnRole.HeartRate or ColumnRole.Time);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public static bool IsValue(string cell) => NumberText.TryParse(cell.AsSpan(), out _) || DateText.IsTime(cell);

    public bool HasValue(int column) => IsValue(this[column]);

    public bool HasValueOrNone(int column) => HasValue(column) || NumberText.IsMissing(this[column].AsSpan());

    public HrvException NotNumeric(string fault) =>
        HrvError.NotNumeric.AtLine(Line, $"{NumberText.Quote(Text.AsSpan())} {fault}");
}
