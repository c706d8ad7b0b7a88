using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools.Reporting.Report;

internal sealed record ReportOptions(
    MeasureOptions Measure,
    string? Title = null,
    ComparisonOptions? Comparison = null,
    string[]? PairBy = null,
    string[]? Properties = null,
    string Page = "report.html"
);

/// <summary>One self-contained page about one recording or many.</summary>
internal sealed class HtmlReport
{
    private const double MostResampledSeconds = 3600;
    private const int PagesAtOnce = 32;

    private static readonly string[] Headline =
    [
        "MeanHR",
        "Sdnn",
        "Rmssd",
        "Lf",
        "Hf",
        "LfHf",
        "SampEn",
        "DfaAlpha1",
        "AlphaC",
        "HolderWidth",
        "DvvPValue",
        "Ardi",
    ];

    private readonly ReportOptions options;
    private readonly Workers workers;
    private readonly MeasureResult[] recordings;
    private readonly List<HrvConfidence>?[] intervals;
    private readonly List<string> names;
    private readonly List<ResultRow> rows;
    private readonly StudyPage study;
    private string firstArticle = "";

    /// <summary>Results of one series share its section, and keep the settings that they were computed with.</summary>
    public HtmlReport(List<object> inputs, ReportOptions options, NoteList notes, Workers workers)
    {
        this.options = options;
        this.workers = workers;
        var bySeries = inputs
            .Where(input => input is RRSeries or HrvResult)
            .GroupBy(input => Identity(ChartPicker.SeriesOf(input)))
            .ToList();
        HrvResult[] Piped(int i) =>
            [.. bySeries[i].OfType<HrvResult>().SelectMany(one => (one as MeasureResult)?.GetResults() ?? [one])];
        var series = bySeries.ConvertAll(same => ChartPicker.SeriesOf(same.First()));
        var isResampled = series.Sum(one => one.Seconds) <= MostResampledSeconds;
        names = Layers.Names(series);
        recordings = new MeasureResult[series.Count];
        intervals = new List<HrvConfidence>?[series.Count];
        workers.For(series.Count, i =>
        {
            recordings[i] = MeasureResult.Of(series[i], options.Measure, workers, Piped(i));
            intervals[i] = isResampled
                ? MainIndices.Intervals(recordings[i], Piped(i), options.Measure, workers)
                : null;

            // A first page mostly waits for the runtime's compiler, so it is drawn while the others are analysed.
            if (i == 0)
            {
                firstArticle = Article(0);
            }
        });

        if (bySeries.Exists(same => same.GroupBy(input => input.GetType()).Any(repeats => repeats.Count() > 1)))
        {
            notes.Add("Repeated", "A recording, or one of its analyses, was given twice. The first is shown.");
        }

        rows = [.. recordings.Select(ResultRow.Of), .. inputs.OfType<ResultRow>()];
        if (options.Comparison is { } comparison && rows.Count == recordings.Length)
        {
            Array.ForEach([comparison.GroupBy, .. options.PairBy ?? []], tag => Layers.RequireTag(series, tag));
        }

        study = new(rows, inputs, options, workers);
        notes.AddRange(study.Notes);
    }

    public void Write(TextWriter writer)
    {
        var html = new Html(writer);
        var title = options.Title
            ?? recordings switch
            {
                [] => "HRV report",
                [var only] => $"HRV report: {only.Name}",
                _ => Invariant($"HRV report: {recordings.Length} recordings"),
            };
        html.Begin(title, "report");
        study.Write(html, workers);
        if (recordings.Length > 1)
        {
            WriteOverview(html);
        }

        writer.Write(firstArticle);

        // A few at a time, so that a large study's pages are never all in memory.
        for (var first = 1; first < recordings.Length; first += PagesAtOnce)
        {
            var count = Math.Min(PagesAtOnce, recordings.Length - first);
            Array.ForEach(workers.Map(count, i => Article(first + i)), writer.Write);
        }

        WaveformPages.WriteEditor(writer, recordings.Select(recording => recording.Series), options.Page, workers);
        html.Resource("script", "report.js");
        html.End();
    }

    /// <summary>
    /// A file that was read twice and treated alike is one recording, and must not count twice in a test.
    /// </summary>
    private static (object Source, string History, double Sum) Identity(RRSeries series) =>
        (
            (object?)series.Path ?? series,
            $"{series.Name}\n{series.Steps}\n{string.Join("\n", series.Tags)}",
            Sample.Sum(series.Values)
        );

    private string Article(int number)
    {
        using var page = new StringWriter(System.Globalization.CultureInfo.InvariantCulture) { NewLine = "\n" };
        var html = new Html(page);
        if (recordings.Length > 1)
        {
            html.Line($"<article id=\"r{number}\" class=\"recording\"><h2>{names[number]}</h2>");
            html.Raw("<p class=\"back\"><a href=\"#recordings\">Back to the table of recordings</a></p>");
        }
        else
        {
            html.Raw("<article>");
        }

        var section = new Section(html, Invariant($"r{number}"), recordings.Length > 1 ? 3 : 2, workers);
        var measured = recordings[number];
        new OpeningPage(section, measured, intervals[number]).Write();
        if (Section.LastsHours(measured.Series))
        {
            new HoursPage(section, measured, options.Measure).Write();
        }

        WaveformPages.WriteTypical(section, measured.Series);
        new DetailPages(section, measured).Write();
        html.Raw("</article>");
        return page.ToString();
    }

    private void WriteOverview(Html html)
    {
        var tags = recordings
            .SelectMany(recording => recording.Series.Tags.Select(tag => tag.Key))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        var indices = Headline
            .Intersect(RowColumns.Of(rows))
            .Concat(options.Properties ?? [])
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        html.Raw(
            "<section id=\"recordings\"><h2>Recordings</h2><div class=\"scroll\"><table class=\"sortable\"><thead><tr>"
        );
        string[] headings =
        [
            "Name",
            .. tags,
            "Quality",
            "Beats",
            "Gaps",
            "Corrected (%)",
            .. indices.Select(StudyCharts.Titled),
        ];
        foreach (var heading in headings)
        {
            html.Line($"<th scope=\"col\"><button type=\"button\">{heading}</button></th>");
        }

        html.Raw("</tr></thead><tbody>");
        for (var i = 0; i < recordings.Length; i++)
        {
            var row = recordings[i];
            html.Line($"<tr><td><a href=\"#r{i}\">{names[i]}</a></td>");
            Array.ForEach<object?>(
                [
                    .. tags.Select(tag => row.Series.Tags[tag]),
                    row.Quality.ToString(),
                    row.Beats,
                    row.Gaps,
                    row.CorrectedPercent,
                    .. indices.Select(index => rows[i][index]),
                ],
                html.Cell
            );
            html.Raw("</tr>");
        }

        html.Raw("</tbody></table></div></section>");
    }
}
