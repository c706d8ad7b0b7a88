using HrvTools.Formats.Named;
using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Studies.Rows;

/// <summary>Finds the columns that mean something, in rows that may have come from a file.</summary>
internal static class RowColumns
{
    public static List<string> Of(IEnumerable<ResultRow> rows) =>
        [.. rows.SelectMany(row => row.Columns).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The column that by its name says whose row it is.</summary>
    public static string? Subject(List<string> columns) =>
        NamedTable.Find([.. columns], RowMatcher.SubjectHeaders) is { } at ? columns[at] : null;

    /// <summary>Measure-Hrv puts the group before a setting's name, and a single analysis does not.</summary>
    public static IEnumerable<(ResultColumn Setting, string Column)> Settings(Analysis analysis, List<string> columns)
    {
        var settings = Array.FindAll(analysis.Columns, column => column.Index is null);
        var arePrefixed = Array.Exists(settings, setting => columns.Contains(analysis.MeasureName(setting)));
        return settings
            .Select(setting => (setting, Column: arePrefixed ? analysis.MeasureName(setting) : setting.Name))
            .Where(one => columns.Contains(one.Column));
    }

    /// <summary>The analyses of which some row has a value. Lag is an index of one, and a setting of others.</summary>
    public static List<Analysis> Analyses(List<ResultRow> rows)
    {
        var settings = Analysis
            .All.SelectMany(analysis => analysis.Columns.Except(analysis.Indices))
            .Select(setting => setting.Name);
        var columns = Of(rows).Except(settings).ToList();
        return
        [
            .. Analysis.All.Where(analysis =>
                analysis.Indices.Any(index => columns.Contains(index.Name) && rows.Exists(row => row.Has(index.Name)))
            ),
        ];
    }

    /// <summary>Whether a cell among words marks a missing value. "None" and "-" are levels there.</summary>
    public static bool IsNoLevel(string cell) =>
        NumberText.IsMissing(cell.AsSpan()) && cell.ToUpperInvariant() is not ("NONE" or "-" or "--");

    /// <summary>A cell as text, with a number written one way whatever culture saved it.</summary>
    public static string Plain(ResultRow row, string column) =>
        NumberText.Parse(row.Text(column)) is { } number ? TagSet.Text(number) : row.Text(column);
}
