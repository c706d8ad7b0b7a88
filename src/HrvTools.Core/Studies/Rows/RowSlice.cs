using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Studies.Rows;

/// <summary>The rows that share their values of some columns, and are tested apart from the others.</summary>
internal sealed record RowSlice(TagSet Keys, List<ResultRow> Rows)
{
    /// <summary>Such as "Order 2", or null if the rows were not parted.</summary>
    public string? Name =>
        Keys.Count == 0
            ? null
            : string.Join(
                ", ",
                Keys.Select(key =>
                    key.Key == TagSet.Setting ? TagSet.Text(key.Value) : $"{key.Key} {TagSet.Text(key.Value)}"
                )
            );

    /// <summary>In the order in which they first come.</summary>
    public static IEnumerable<RowSlice> Of(List<ResultRow> rows, string[] columns) =>
        rows.GroupBy(row => string.Join("\0", columns.Select(row.Text)), StringComparer.OrdinalIgnoreCase)
            .Select(same => new RowSlice(
                columns.Aggregate(TagSet.Empty, (keys, column) => keys.With(column, same.First()[column])),
                [.. same]
            ));

    public void WarnOfVariations(NoteList notes)
    {
        if (
            Rows.GroupBy(row => row.Name)
                .Any(same => same.Select(row => row.Text(TagSet.Setting)).Distinct().Count() > 1)
        )
        {
            notes.Add("Variations", "Some rows are one recording under several settings. Give -By Setting.");
        }
    }
}
