using HrvTools.Series;
using HrvTools.Studies.Rows;

namespace HrvTools.Studies.Comparisons;

/// <summary>One row's part in a comparison. Its value is NaN if it has none.</summary>
internal sealed record Observation(string Row, string Group, string? Partner, double Value)
{
    public bool IsWindow { get; init; }

    /// <summary>Its level of a factor that varies within subjects, if there is one.</summary>
    public string Condition { get; init; } = "";

    /// <summary>The partner is null without pairs, and empty if one of its keys is.</summary>
    public static List<Observation> Of(
        List<ResultRow> rows,
        string property,
        string? groupBy,
        string[]? pairBy,
        string? conditionBy = null
    )
    {
        var values = RowNumbers.Read(rows, property);
        Observation Read(ResultRow row, int i) =>
            new(
                row.Name,
                groupBy is null ? "" : row.Text(groupBy),
                pairBy is null ? null : JoinKeys([.. pairBy.Select(row.Text)]),
                values[i]
            )
            {
                Condition = conditionBy is null ? "" : row.Text(conditionBy),
                IsWindow = row.Text(TagSet.Window).Length > 0,
            };
        return [.. rows.Select(Read)];
    }

    private static string JoinKeys(List<string> keys) => keys.Contains("") ? "" : string.Join(" / ", keys);
}
