using HrvTools.Series;

namespace HrvTools.Studies.Rows;

/// <summary>Any row, read by the names of its columns. A result answers for the columns that the cells lack.</summary>
internal sealed class ResultRow(Dictionary<string, object?> cells, HrvResult? result = null)
{
    public const string StartTime = nameof(RRSeries.StartTime);

    public const string LocalStartTime = nameof(HrvResult.LocalStartTime);

    public HrvResult? Result => result;

    public string Name => Text(nameof(Name)) is { Length: > 0 } name ? name : "a row with no name";

    public IEnumerable<string> Columns => cells.Keys;

    /// <summary>Whether it is a row of Get-HrvTrend, perhaps read back from a file.</summary>
    public bool IsTrend => Array.TrueForAll(HrvTrend.DrawnColumns, cells.ContainsKey);

    public object? this[string column] => cells.TryGetValue(column, out var cell) ? cell : FromResult(column);

    public static ResultRow Of(HrvResult result) => new([], result);

    public string Text(string column) => TagSet.Text(this[column]).Trim();

    /// <summary>Calls a row that has no name by its place in the input.</summary>
    public ResultRow Numbered(int number) =>
        Text(nameof(Name)).Length > 0
            ? this
            : new(new(cells, cells.Comparer) { [nameof(Name)] = Invariant($"row {number}") }, result);

    public override string ToString() => Name;

    private object? FromResult(string column)
    {
        if (result is null)
        {
            return null;
        }

        if (Analysis.FindIndex(column) is { } index)
        {
            var parts = (result as MeasureResult)?.GetResults() ?? [result];
            return index.Read(parts.FirstOrDefault(index.Property.DeclaringType!.IsInstanceOfType));
        }

        return column switch
        {
            StartTime => result.StartTime,
            LocalStartTime => result.LocalStartTime,
            _ when column.Equals(nameof(Name), StringComparison.OrdinalIgnoreCase) => result.Name,
            _ => result.Series.Tags[column],
        };
    }
}
