using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Studies.Rows;

/// <summary>The rows that share their values of some columns, and are tested apart from the others.</summary>
internal sealed record RowSlice(TagSet Keys, List<ResultRow> Rows)
{
    /// <summary>Such as "Order 2", or null if the rows were not parted.</summary>
    public string? Name => NameOf(Keys);

    public static string? NameOf(TagSet keys) =>
        keys.Count == 0
            ? null
            : string.Join(
                ", ",
                keys.Select(key =>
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

    /// <summary>The same, but a row that lacks a key belongs to no group, and is named in a note.</summary>
    public static List<RowSlice> Groups(List<ResultRow> rows, string[] columns, NoteList notes)
    {
        var byPlacement = rows.ToLookup(row => Array.TrueForAll(columns, row.Has));
        notes.Mention(
            byPlacement[false].Select(row => row.Label),
            "NoGroup",
            $"These rows have no {string.Join(" or ", columns)} and were left out"
        );
        var groups = Of([.. byPlacement[true]], columns).ToList();

        // Each key's values keep one order throughout, although a subject may lack the first of them.
        foreach (var column in Enumerable.Reverse(columns))
        {
            var firsts = rows.Select((row, i) => (Value: row.Text(column), Place: i))
                .ToLookup(one => one.Value, one => one.Place, StringComparer.OrdinalIgnoreCase);
            groups = [.. groups.OrderBy(group => firsts[group.Rows[0].Text(column)].First())];
        }

        return groups;
    }
}
