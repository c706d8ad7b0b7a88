using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;
using HrvTools.Studies.Summaries;

namespace HrvTools.Reporting.Report;

/// <summary>
/// What a paper needs of a study: who was left out, the descriptive table, the tests and the methods.
/// </summary>
internal sealed class StudyPage
{
    private static readonly string[] Usual =
    [
        "MeanHR",
        "Sdnn",
        "Rmssd",
        "LfHf",
        "DfaAlpha1",
        "AlphaC",
        "HolderWidth",
        "Ardi",
    ];

    private readonly List<ResultRow> rows;
    private readonly List<(string Row, string Reason)> excluded;
    private readonly List<IStatistic> statistics;

    /// <summary>Those of piped summaries. The page's own table leaves them to the comparison beneath it.</summary>
    private readonly List<Note> summaryDoubts;

    /// <param name="rows">The recordings, and any rows that came without one.</param>
    /// <param name="inputs">What was piped in. Its statistics are shown, and its results know the exclusions.</param>
    /// <param name="options">The indices and the groups.</param>
    /// <param name="workers">The threads to use.</param>
    public StudyPage(List<ResultRow> rows, List<object> inputs, ReportOptions options, Workers workers)
    {
        (this.rows, statistics) = (rows, [.. inputs.OfType<IStatistic>()]);
        summaryDoubts = [.. statistics.Where(row => row is HrvSummary).SelectMany(row => row.Doubts).Distinct()];
        excluded = [.. Exclusion.Beside(inputs.OfType<HrvResult>())];
        var properties = options.Properties ?? [.. Usual.Intersect(RowColumns.Of(rows))];
        if (rows.Count > 1 && !statistics.Exists(row => row is HrvSummary))
        {
            var groups = RowSlice
                .Groups(rows, options.Comparison is { GroupBy: var tag } ? [tag] : [], [])
                .OrderBy(slice =>
                    !GroupComparison.Names.Equals(
                        slice.Keys.FirstOrDefault().Value?.ToString(),
                        options.Comparison?.Baseline
                    )
                );
            statistics.AddRange(
                from property in properties
                from slice in groups
                select new HrvSummary(property, slice, ComparisonOptions.DefaultConfidence, [])
            );
        }

        if (options.Comparison is { } comparison)
        {
            Compare(properties, comparison, options.PairBy, workers);
        }
    }

    public NoteList Notes { get; } = [];

    private NoteList Omissions { get; } = [];

    public void Write(Html html, Workers workers)
    {
        var isStudy = rows.Count > 1 || excluded.Count > 0;
        if (isStudy)
        {
            WriteExclusions(html);
        }

        WriteSummaries(html, [.. statistics.OfType<HrvSummary>()]);
        new TestTables(html, workers).Write(statistics, Omissions);
        if (isStudy)
        {
            html.Line($"<section class=\"methods\"><h2>Methods</h2><p>{MethodText.Of(rows)}</p></section>");
        }
    }

    private void WriteSummaries(Html html, List<HrvSummary> summaries)
    {
        if (summaries.Count == 0)
        {
            return;
        }

        static string GroupOf(HrvSummary row) => RowSlice.NameOf(row.Keys) ?? "All";
        static string Described(HrvSummary? row) =>
            row is not { N: > 0 }
                ? Html.Display(null)
                : Invariant($"{Html.Display(row.Mean)} ({Html.Display(row.Sd)}); {Html.Display(row.Median)} ")
                    + Invariant($"[{Html.Display(row.Q1)}, {Html.Display(row.Q3)}]; n = {row.N}");
        var groups = summaries.Select(GroupOf).Distinct().ToList();
        html.Raw("<section class=\"summary\"><h2>Descriptive statistics</h2>");
        html.Notes(summaryDoubts);
        html.Table(
            ["Index", .. groups],
            summaries
                .GroupBy(row => row.Property)
                .Select(own =>
                    (object?[])
                        [
                            StudyCharts.Titled(own.Key),
                            .. groups.Select(name => Described(own.FirstOrDefault(row => GroupOf(row) == name))),
                        ]
                )
        );
        html.Remark("Mean (SD); median [quartiles]; the number of rows that have a value.");
        html.Raw("</section>");
    }

    private void Compare(string[] properties, ComparisonOptions comparison, string[]? pairBy, Workers workers)
    {
        foreach (var property in properties)
        {
            var own = new NoteList();
            try
            {
                var observations = Observation.Of(rows, property, comparison.GroupBy, pairBy);
                var comparisons = GroupComparison.Compare(property, observations, comparison, own, workers);
                statistics.AddRange(comparisons);
                Note Named(Note note) => note with { Message = $"{property}: {note.Message}" };
                Notes.AddRange(own);
                Omissions.AddRange(
                    comparisons.Count == 0
                        ? own.Select(Named)
                        : own.Where(note => note.Id == "EmptyGroup").Select(Named)
                );
            }
            catch (HrvException refusal)
            {
                // The groups are at fault, so every property would fail alike.
                Omissions.Add("NoComparison", $"No comparison. {refusal.Message}");
                Notes.Add(Omissions[^1]);
                return;
            }
        }
    }

    private void WriteExclusions(Html html)
    {
        var selections = rows.SelectMany(RowSteps.Of).Where(RowSelection.IsStep).Distinct().ToList();
        var grades = rows.Where(row => row.Quality is not null).GroupBy(row => row.Quality).OrderBy(same => same.Key);
        var quality = string.Join(", ", grades.Select(same => Invariant($"{same.Count()} {same.Key}")));
        var selected =
            selections.Count == 0
                ? "The rows record no exclusion."
                : string.Join(" ", selections.Select(step => $"A selection {step}."));
        html.Line($"<section class=\"exclusions\"><h2>Exclusions</h2><p>{selected}");
        html.Line($"{(quality.Length > 0 ? $"The quality of the rows below: {quality}." : "")}</p>");
        if (excluded.Count > 0)
        {
            html.Table(["Left out", "Reason"], excluded.Select(one => (object?[])[one.Row, one.Reason]));
        }

        html.Raw("</section>");
    }
}
