using HrvTools.Series;

namespace HrvTools.Studies.Rows;

/// <summary>Any row, read by the names of its columns. A result answers for the columns that the cells lack.</summary>
internal sealed class ResultRow(Dictionary<string, object?> cells, HrvResult? result = null)
{
    public const string StartTime = nameof(RRSeries.StartTime);

    public const string LocalStartTime = nameof(HrvResult.LocalStartTime);

    /// <summary>The tags that say which part of a recording a row is.</summary>
    public static readonly string[] PartTags =
    [
        TagSet.Event,
        TagSet.Stage,
        TagSet.Bout,
        TagSet.Reading,
        TagSet.ParentWindow,
        TagSet.Window,
        TagSet.Surrogate,
    ];

    private static readonly HrvQuality?[] Qualities = [HrvQuality.Good, HrvQuality.Fair, HrvQuality.Poor];

    public HrvResult? Result => result;

    public string Name => Text(nameof(Name)) is { Length: > 0 } name ? name : "a row with no name";

    public IEnumerable<string> Columns => cells.Keys;

    /// <summary>Whether it is a row of Get-HrvTrend, perhaps read back from a file.</summary>
    public bool IsTrend => Array.TrueForAll(HrvTrend.DrawnColumns, cells.ContainsKey);

    public object? this[string column] => cells.TryGetValue(column, out var cell) ? cell : FromResult(column);

    /// <summary>The name with the event, stage or window, which tell a recording's rows apart.</summary>
    public string Label =>
        string.Join(
            " ",
            PartTags
                .Where(Has)
                .Select(tag => tag is TagSet.Event or TagSet.Stage ? Text(tag) : $"{tag} {Text(tag)}")
                .Prepend(Name)
        );

    public bool IsPart => Array.Exists(PartTags, Has);

    /// <summary>A user's tag of this name moves our own to another column.</summary>
    public string QualityColumn => Has("DataQuality") ? "DataQuality" : nameof(HrvResult.Quality);

    public HrvQuality? Quality =>
        result?.Quality ?? Array.Find(Qualities, grade => grade.ToString() == Text(QualityColumn));

    public static ResultRow Of(HrvResult result)
    {
        var cells = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        var own = typeof(HrvResult)
            .GetProperties()
            .Select(column => new KeyValuePair<string, object?>(column.Name, column.GetValue(result)));
        foreach (var cell in own.Concat(result.Series.Tags).Concat((result as MeasureResult)?.Columns ?? []))
        {
            cells[cell.Key] = cell.Value;
        }

        return new(cells, result);
    }

    public bool Has(string column) => Text(column).Length > 0;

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
