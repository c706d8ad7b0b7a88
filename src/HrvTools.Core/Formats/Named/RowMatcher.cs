using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>
/// Finds the rows of a table that belong to a series, and remembers which have found one. Threads may share it.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="columns">The columns that may be keys. The rest of them are tags.</param>
/// <param name="givenKeys">The keys, if the user named them.</param>
internal sealed class RowMatcher(NamedTable table, int[] columns, int[]? givenKeys = null)
{
    private const int RowsNamed = 10;

    private static readonly string[] NameHeaders = ["Name", "File", "FileName"];
    public static readonly string[] SubjectHeaders =
    [
        "Subject",
        "SubjectId",
        "Participant",
        "ParticipantId",
        "Patient",
        "PatientId",
        "Athlete",
        "Animal",
        "Recording",
        "Id",
    ];

    private readonly ConcurrentDictionary<NamedRow, bool> used = new();
    private readonly ConcurrentDictionary<int, bool> usedKeys = new();

    /// <summary>A spreadsheet turns subject 01 into 1, and pandas 1 into 1.0. But 1.1 and 1.10 are two.</summary>
    public static string Canonical(string text)
    {
        var parts = text.Trim().Split('.', ',');
        if (parts.Length > 2 || !parts.All(part => NumberText.IsDigits(part.AsSpan())))
        {
            return text.Trim().ToUpperInvariant();
        }

        var whole = parts[0].TrimStart('0').PadLeft(1, '0');
        return parts is [_, var decimals] && decimals.Any(digit => digit != '0') ? $"{whole}.{decimals}" : whole;
    }

    /// <summary>
    /// The columns that are its tags or its name. Failing those, a column of subjects must hold its name: otherwise
    /// each recording would get every subject's rows.
    /// </summary>
    public int[] KeysFor(RRSeries series)
    {
        if (givenKeys is not null)
        {
            return givenKeys;
        }

        var keys = Array.FindAll(columns, column => TagFor(series, column) is not null || IsOneOf(column, NameHeaders));
        var subjects = columns.Where(column => IsOneOf(column, SubjectHeaders)).ToList();
        var tellsSubject = keys.Any(key => subjects.Contains(key) || IsOneOf(key, NameHeaders));
        var several = subjects.Where(column => table.Rows.Select(row => row[column]).Distinct().Skip(1).Any());
        return tellsSubject ? keys : [.. keys, .. several.Take(1)];
    }

    public List<NamedRow> Match(RRSeries series)
    {
        var rows = table.Rows;
        foreach (var key in KeysFor(series))
        {
            usedKeys[key] = true;
            string[] wanted = [.. Values(series, key).Select(Canonical)];
            var same = rows.FindAll(row => row[key].Length > 0 && wanted.Contains(Canonical(row[key])));

            // A tag that is a number has lost its last zeros.
            var number = TagFor(series, key) is { } tag ? series.Tags[tag] as double? : null;
            rows = same.Count > 0 || number is null ? same : rows.FindAll(row => NumberText.Parse(row[key]) == number);
        }

        rows.ForEach(row => used[row] = true);
        return rows;
    }

    /// <summary>A table of one subject serves a series that names none, but it may be another subject's.</summary>
    public IEnumerable<Note> OtherSubject(RRSeries series) =>
        from column in KeysFor(series).Any(key => IsOneOf(key, [.. SubjectHeaders, .. NameHeaders])) ? [] : columns
        let subject = table.Rows[0][column]
        where
            IsOneOf(column, SubjectHeaders)
            && subject.Length > 0
            && !Regex.IsMatch(series.Name, $@"(?<!\d){Regex.Escape(subject)}(?!\d)", RegexOptions.IgnoreCase)
        select new Note(
            "OtherSubject",
            $"The table is of {table.Headers[column]} '{subject}', and was applied although nothing says that this "
                + $"recording is. Tag each recording with its {table.Headers[column]}, or remove that column."
        );

    /// <summary>The columns that become tags: all but those that the series has already.</summary>
    public int[] TagColumns(RRSeries series)
    {
        bool IsKnown(int key) => TagFor(series, key) is not null || table.Find(NameHeaders[0]) == key;
        return [.. columns.Except(KeysFor(series).Where(IsKnown))];
    }

    /// <summary>What a row would need, for a message.</summary>
    public string Wanted(RRSeries series)
    {
        string Describe(int key) =>
            $"{table.Headers[key]} '{Values(series, key)[0]}'"
            + (TagFor(series, key) is null ? " (its name, since it has no such tag)" : "");
        return string.Join(" and ", KeysFor(series).Select(Describe));
    }

    /// <summary>The rows that no series has matched, for a message, or null if there is none.</summary>
    public string? Unmatched(params int[] alsoShown)
    {
        int[] shown = [.. usedKeys.Keys.OrderBy(key => key), .. alsoShown];
        var left = table.Rows.FindAll(row => !used.ContainsKey(row));
        var named = left.Take(RowsNamed)
            .Select(row => $"{row.Place} ({string.Join(", ", shown.Select(column => row[column]))})");
        var more = left.Count > RowsNamed ? Invariant($" and {left.Count - RowsNamed} more") : "";
        return left.Count == 0 ? null : string.Join(", ", named) + more;
    }

    private bool IsOneOf(int column, string[] names) => NamedTable.Find([table.Headers[column]], names) is not null;

    private string? TagFor(RRSeries series, int column) =>
        series.Tags.Select(tag => tag.Key).FirstOrDefault(name => table.Find(name) == column);

    private string[] Values(RRSeries series, int key)
    {
        if (TagFor(series, key) is { } tag)
        {
            return [TagSet.Text(series.Tags[tag])];
        }

        var extension = series.Name.LastIndexOf('.');
        return extension > 0 ? [series.Name, series.Name[..extension]] : [series.Name];
    }
}
