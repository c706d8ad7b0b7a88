namespace HrvTools.Formats.Tables;

/// <summary>Finds the names of the columns among the rows above the data.</summary>
internal static class HeaderRow
{
    /// <summary>The last header above the data, joined with a row of units below it.</summary>
    public static string[] Find(IEnumerable<SampledRow> above, TableLayout head)
    {
        var candidates = above
            .Reverse()
            .Take(4)
            .Select(row => head.SplitsOnSpace ? JoinWords(Cells(row), head.Width) : Cells(row))
            .Where(names => names.Length > head.ValueColumns[^1] && names.Any(name => name.Any(char.IsLetter)))
            .ToList();
        if (candidates is [var units, var names, ..] && HoldsUnits(units))
        {
            return [.. names.Select((name, i) => $"{name} {units.ElementAtOrDefault(i)}".Trim())];
        }

        var known = candidates.Find(row => row.Any(name => ColumnName.Parse(name).Role != ColumnRole.Unknown));
        return known ?? candidates.FirstOrDefault() ?? [];
    }

    private static bool HoldsUnits(string[] names) =>
        names.All(name => name.Trim('(', ')', '[', ']').Length <= 3)
        && names.Any(name => ColumnName.Parse(name) is { Role: ColumnRole.Unknown, Seconds: not null });

    private static string[] Cells(SampledRow row) =>
        [row[0].Length > 1 ? row[0].TrimStart('#', '%', '/', ' ') : row[0], .. row.Cells.Skip(1)];

    /// <summary>Where spaces part the cells, "RR interval (ms)" is three of them.</summary>
    private static string[] JoinWords(string[] words, int width)
    {
        var areTooMany = words.Length > width;
        var names = new List<string>();
        foreach (var word in words.Where(word => word.Length > 0 && !(word is "#" or "%" && areTooMany)))
        {
            var isTail = areTooMany && word.ToLowerInvariant() is "interval" or "intervals" or "rate" or "ms" or "s";
            var continuesName = width == 1 || word[0] is '(' or '[' || isTail;
            if (names.Count > 0 && continuesName)
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }

        return names.Count == width ? [.. names] : [];
    }
}
