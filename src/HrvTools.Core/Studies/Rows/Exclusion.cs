namespace HrvTools.Studies.Rows;

/// <summary>A row that a study left out.</summary>
internal sealed record Exclusion(ResultRow Row, string Reason)
{
    private const string Name = nameof(HrvResult.Name);

    /// <summary>What earlier selections left out beside some rows.</summary>
    public static IEnumerable<(string Row, string Reason)> Beside(IEnumerable<HrvResult?> results) =>
        results.OfType<HrvResult>().Select(result => result.Excluded).Distinct().SelectMany(all => all);

    public static (string Row, string Reason)[] After(List<ResultRow> rows, Exclusion[] gone) =>
        [.. Beside(rows.Select(row => row.Result)), .. gone.Select(one => (one.Row.Label, one.Reason))];

    /// <summary>A header, and each row with its reason after its name.</summary>
    public static IEnumerable<IEnumerable<string>> Table(Exclusion[] gone, List<string> columns)
    {
        var others = columns.Where(column => !column.Equals(Name, StringComparison.OrdinalIgnoreCase)).ToList();
        string Heading(string column) =>
            column.Equals(nameof(Reason), StringComparison.OrdinalIgnoreCase) ? "Tag" + column : column;
        return
        [
            [Name, nameof(Reason), .. others.Select(Heading)],
            .. gone.Select(one => (string[])[one.Row.Name, one.Reason, .. others.Select(one.Row.Text)]),
        ];
    }
}
