using HrvTools.Studies.Rows;

namespace HrvTools.Studies.Comparisons;

/// <summary>One row's part in a statistic. Its value is NaN if it has none.</summary>
internal sealed record Observation(ResultRow Source, string Group, string? Partner, double Value)
{
    public string Row => Source.Name;

    /// <summary>Its levels of the factors that vary within subjects, if there are any.</summary>
    public string Condition { get; init; } = "";

    /// <summary>The partner is null without pairs. It and the condition are empty if one of their keys is.</summary>
    public static List<Observation> Of(
        List<ResultRow> rows,
        string property,
        string? groupBy = null,
        string[]? pairBy = null,
        string[]? conditionBy = null
    )
    {
        var values = RowNumbers.Read(rows, property);
        Observation Read(ResultRow row, int i) =>
            new(row, groupBy is null ? "" : row.Text(groupBy), pairBy is null ? null : Key(row, pairBy), values[i])
            {
                Condition = Key(row, conditionBy ?? []),
            };
        return [.. rows.Select(Read)];
    }

    private static string Key(ResultRow row, string[] columns) =>
        Array.TrueForAll(columns, row.Has) ? string.Join(" / ", columns.Select(row.Text)) : "";
}
