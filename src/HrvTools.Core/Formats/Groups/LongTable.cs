using HrvTools.Formats.Named;
using HrvTools.Formats.Tables;
using HrvTools.Series;

namespace HrvTools.Formats.Groups;

/// <summary>Parts a table with one row a beat by the columns that say whose beat it is.</summary>
internal static class LongTable
{
    private const int MostGroups = 100_000;

    /// <param name="rows">Not yet read.</param>
    /// <param name="keys">The columns to group by.</param>
    /// <param name="hidden">The columns that a group is read without, the keys among them.</param>
    /// <param name="top">The titles and then the header, which every group gets.</param>
    public static List<RowGroup> Split(Rows rows, int[] keys, int[] hidden, List<SampledRow> top)
    {
        var header = top[^1].Cells;
        List<SampledRow> head = [.. top.Take(top.Count - 1), top[^1] with { Cells = Without(header, hidden) }];
        var groups = new List<RowGroup>();
        var byKey = new Dictionary<string, RowGroup>();
        var values = Array.ConvertAll(keys, _ => "");
        RowGroup? group = null;
        for (var count = 0; rows.MoveNext(); count++)
        {
            var cells = rows.ToArray();
            var isComment = Rows.IsComment(rows[0]) && (cells.Length == 1 || !keys.Contains(0));
            if (rows.Line <= top[^1].Line || isComment || cells.SequenceEqual(header))
            {
                continue;
            }

            if (count > 2 * RRSeries.MaxBeats || groups.Count > MostGroups)
            {
                throw HrvError.LimitExceeded.Because("It has over 20 million rows or 100,000 groups.");
            }

            if (Follow(rows, keys, values) || group is null)
            {
                var key = string.Join("\n", values.Select(RowMatcher.Canonical));
                if (!byKey.TryGetValue(key, out group))
                {
                    group = new(Tags(header, keys, values));
                    head.ForEach(row => group.Add(row.Line, row.Cells));
                    byKey.Add(key, group);
                    groups.Add(group);
                }
            }

            if (Array.Exists(keys, key => rows[key].IsEmpty))
            {
                group.Notes.AddOnce("Group", $"Line {rows.Line} names no group, and was put in the one above it.");
            }

            group.Add(rows.Line, Without(cells, hidden));
        }

        return groups;
    }

    /// <summary>Returns whether a key changed. An empty cell repeats the one above, as merged cells do.</summary>
    private static bool Follow(Rows rows, int[] keys, string[] values)
    {
        var changed = false;
        for (var i = 0; i < keys.Length; i++)
        {
            var cell = rows[keys[i]];
            if (cell.IsEmpty && values[i].Length == 0)
            {
                throw HrvError.InvalidInput.AtLine(rows.Line, "the -GroupBy column is empty.");
            }

            if (!cell.IsEmpty && !cell.SequenceEqual(values[i].AsSpan()))
            {
                values[i] = cell.ToString();
                changed = true;
            }
        }

        return changed;
    }

    private static TagSet Tags(string[] header, int[] keys, string[] values) =>
        Enumerable.Range(0, keys.Length).Aggregate(TagSet.Empty, (tags, i) => tags.With(header[keys[i]], values[i]));

    /// <summary>Emptied and not removed, so that -Column counts as in the file.</summary>
    private static string[] Without(string[] cells, int[] hidden) =>
        [.. cells.Select((cell, column) => hidden.Contains(column) ? "" : cell)];
}
