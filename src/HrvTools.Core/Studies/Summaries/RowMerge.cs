using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;

namespace HrvTools.Studies.Summaries;

/// <summary>Makes one row of several, with the same columns. See docs/statistics.md.</summary>
internal sealed class RowMerge
{
    private const int MostNotes = 3;
    private const string Name = nameof(HrvResult.Name);
    private static readonly string[] Starts =
    [
        ResultRow.StartTime,
        ResultRow.LocalStartTime,
        nameof(HrvResult.StartTimeOfDay),
    ];

    private readonly MergeStatistic statistic;
    private readonly List<string> columns;
    private readonly HashSet<string> fixedSettings;
    private readonly HashSet<string> labels;

    public RowMerge(List<ResultRow> rows, string[] by, MergeStatistic statistic)
    {
        (this.statistic, columns) = (statistic, RowColumns.Of(rows));
        var settings = RowColumns
            .Analyses(rows)
            .SelectMany(analysis => RowColumns.Settings(analysis, columns))
            .ToList();
        fixedSettings = [.. settings.Where(one => !one.Setting.FollowsData).Select(one => one.Column)];
        labels = new(
            [
                .. by,
                .. ResultRow.PartTags,
                .. settings.Select(one => one.Column),
                TagSet.WindowStart,
                Name,
                RowColumns.Subject(columns) ?? Name,
            ],
            StringComparer.OrdinalIgnoreCase
        );
    }

    public List<KeyValuePair<string, object?>> Of(RowSlice group, NoteList notes)
    {
        var own = new NoteList();
        own.Mention(
            columns.Where(column => fixedSettings.Contains(column) && !IsShared(group.Rows, column)),
            "OtherSettings",
            $"The rows of {group.Name} were averaged although they differ in"
        );
        own.Mention(
            RowSteps.Uneven(group.Rows),
            "OtherSteps",
            $"The rows of {group.Name} were averaged although only some went through"
        );
        notes.AddRange(own);
        return columns.ConvertAll(column => new KeyValuePair<string, object?>(column, Cell(group, column, own)));
    }

    private static bool IsShared(List<ResultRow> rows, string column) =>
        rows.Select(row => row.Text(column)).Distinct(StringComparer.OrdinalIgnoreCase).Count() == 1;

    /// <summary>
    /// Windows' notes differ mostly in their figures, so a few stand for all. Results know their kinds.
    /// </summary>
    private static string Notes(List<ResultRow> rows, string column)
    {
        var noted = rows.FindAll(row => row.Has(column));
        var texts = noted.TrueForAll(row => row.Result is not null)
            ? noted
                .SelectMany(row => row.Result!.AllNotes)
                .Where(note => note.IsWarning)
                .GroupBy(note => note.Id, (_, same) => same.First().Message)
            : noted.Select(row => row.Text(column)).Distinct().Take(MostNotes);
        var lead =
            noted.Count > 0 && !IsShared(rows, column)
                ? Invariant($"{noted.Count} of the {rows.Count} rows have notes, such as these. ")
                : "";
        return lead + string.Join(" ", texts);
    }

    private object? Cell(RowSlice group, string column, NoteList own)
    {
        var (rows, first) = (group.Rows, group.Rows[0]);
        var isShared = IsShared(rows, column);
        return column switch
        {
            RowSteps.Column => Steps(rows),
            nameof(HrvResult.Notes) => $"{Note.Text(own)} {Notes(rows, column)}".Trim(),
            Name when !isShared => string.Join(" ", group.Keys.Select(key => TagSet.Text(key.Value))),
            _ when column == first.QualityColumn && rows.TrueForAll(row => row.Quality is not null) => rows.Max(row =>
                row.Quality
            ),
            _ when Starts.Contains(column) => first[column],
            _ when labels.Contains(column) => isShared ? first[column] : null,
            _ when isShared && (Analysis.FindIndex(column) is null || bool.TryParse(first.Text(column), out _)) =>
                first[column],
            _ => Average(rows, column),
        };
    }

    private double? Average(List<ResultRow> rows, string column)
    {
        var isText = Analysis.FindIndex(column) is null && !RowNumbers.CanRead(rows, column);
        var values = isText ? [] : Array.FindAll(RowNumbers.Read(rows, column), Portable.IsFinite);
        return values.Length == 0 ? null
            : statistic == MergeStatistic.Mean ? Sample.Mean(values)
            : Sample.Median(values);
    }

    /// <summary>A step that differs between the rows loses its particulars.</summary>
    private string Steps(List<ResultRow> rows)
    {
        var steps = rows.SelectMany(row => RowSteps.Of(row).Distinct())
            .GroupBy(step => step)
            .Select(same => same.Count() == rows.Count ? same.Key : RowSteps.General(same.Key))
            .Distinct();
        return string.Join(
            "; ",
            steps.Append(Invariant($"{(statistic == MergeStatistic.Mean ? "mean" : "median")} of {rows.Count} rows"))
        );
    }
}
