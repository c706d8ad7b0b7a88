using HrvTools.Beats;
using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Drawing;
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
    string[]? Properties = null
);

/// <summary>One self-contained page about one recording or many.</summary>
internal sealed class HtmlReport
{
    private const double MostResampledSeconds = 3600;
    private const int MostDoubts = 500;
    private const int LeastDoubtsEach = 50;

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
    private static readonly string[] Compared =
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

    private readonly ReportOptions options;
    private readonly Workers workers;
    private readonly MeasureResult[] recordings;
    private readonly List<HrvConfidence>[]? intervals;
    private readonly Dictionary<HrvSignal, RRSeries> foundBeats = [];
    private readonly List<HrvComparison> comparisons;
    private readonly NoteList comparisonNotes = [];

    /// <summary>Results of one series share its section, and keep the settings that they were computed with.</summary>
    public HtmlReport(List<object> inputs, ReportOptions options, NoteList notes, Workers workers)
    {
        this.options = options;
        this.workers = workers;
        comparisons = [.. inputs.OfType<HrvComparison>()];
        var bySeries = inputs
            .Where(input => input is not HrvComparison)
            .GroupBy(input => Identity(ChartPicker.SeriesOf(input)))
            .ToList();
        HrvResult[] Piped(int i) =>
            [.. bySeries[i].OfType<HrvResult>().SelectMany(one => (one as MeasureResult)?.GetResults() ?? [one])];
        recordings = workers.Map(bySeries.Count, i =>
            MeasureResult.Of(ChartPicker.SeriesOf(bySeries[i].First()), options.Measure, workers, Piped(i))
        );
        if (recordings.Sum(recording => recording.Series.Seconds) <= MostResampledSeconds)
        {
            intervals = workers.Map(recordings.Length, i =>
                MainIndices.Intervals(recordings[i], Piped(i), options.Measure, workers)
            );
        }

        if (bySeries.Exists(same => same.GroupBy(input => input.GetType()).Any(repeats => repeats.Count() > 1)))
        {
            notes.Add("Repeated", "A recording, or one of its analyses, was given twice. The first is shown.");
        }

        if (options.Comparison is { } comparison)
        {
            Array.ForEach([comparison.GroupBy, .. options.PairBy ?? []], tag =>
                Layers.RequireTag([.. recordings.Select(recording => recording.Series)], tag)
            );
            Compare(comparison);
            notes.AddRange(comparisonNotes);
        }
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
        html.Raw(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        );
        html.Line($"<title>{title}</title>");
        html.Resource("style", "report.css");
        html.Line(
            $"</head><body><header><h1>{title}</h1><p>For research use only. "
                + $"It is not a diagnosis, and no medical decision should rest on it.</p></header><main>"
        );
        var names = Layers.Names([.. recordings.Select(recording => recording.Series)]);
        if (recordings.Length > 1)
        {
            WriteOverview(html, names);
        }

        WriteComparisons(html);
        for (var i = 0; i < recordings.Length; i++)
        {
            if (recordings.Length > 1)
            {
                html.Line($"<article id=\"r{i}\" class=\"recording\"><h2>{names[i]}</h2>");
            }
            else
            {
                html.Raw("<article>");
            }

            WriteRecording(new(html, Invariant($"r{i}"), recordings.Length > 1 ? 3 : 2, workers), i);
            html.Raw("</article>");
        }

        html.Line(
            $"</main><footer>Made with HrvTools {typeof(HtmlReport).Assembly.GetName().Version!.ToString(3)}.</footer>"
        );
        html.Resource("script", "report.js");
        html.Resource("script", "review.js");
        html.Raw("</body></html>");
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

    private static object? ValueOf(MeasureResult recording, string name) =>
        recording.Columns.Find(column => column.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    private void WriteRecording(Section section, int number)
    {
        var measured = recordings[number];
        new OpeningPage(section, measured, intervals?[number]).Write();
        if (Section.LastsHours(measured.Series))
        {
            new HoursPage(section, measured, options.Measure).Write();
        }

        if (measured.Series.Source.Waveform is { } signal)
        {
            WriteWaveform(section, measured.Series, signal);
        }

        new DetailPages(section, measured).Write();
    }

    /// <summary>The waveform is read again. If its file has gone, the rest of the report still holds.</summary>
    private void WriteWaveform(Section section, RRSeries series, HrvSignal signal)
    {
        using var page = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
        try
        {
            if (!foundBeats.TryGetValue(signal, out var found))
            {
                found = BeatFinder.Find(signal, workers);
                foundBeats[signal] = found;
            }

            var room = Math.Max(LeastDoubtsEach, MostDoubts / recordings.Length);
            new WaveformPage(section.Aside(new(page)), series, found, room).Write();
            section.Html.Raw(page.ToString());
        }
        catch (Exception fault) when (fault is HrvException or IOException or UnauthorizedAccessException)
        {
            section.Html.Notes([
                new("NoStrips", $"There are no strips, since the waveform cannot be read again. {fault.Message}"),
            ]);
        }
    }

    private IEnumerable<string> Measured(IEnumerable<string> names) =>
        names.Where(name =>
            options.Measure.Analyses.Any(analysis => analysis.Columns.Any(column => column.Name == name))
        );

    private void Compare(ComparisonOptions comparison)
    {
        foreach (var property in options.Properties ?? Measured(Compared))
        {
            var own = new NoteList();
            try
            {
                var observations = Observation.Of(
                    [.. recordings.Select(ResultRow.Of)],
                    property,
                    comparison.GroupBy,
                    options.PairBy
                );
                comparisons.AddRange(GroupComparison.Compare(property, observations, comparison, own, workers));
                comparisonNotes.AddRange(own.Select(note => note with { Message = $"{property}: {note.Message}" }));
            }
            catch (HrvException refusal)
            {
                // The groups are at fault, so every property would fail alike.
                comparisonNotes.Add("NoComparison", $"No comparison. {refusal.Message}");
                return;
            }
        }
    }

    private void WriteOverview(Html html, List<string> names)
    {
        var tags = recordings
            .SelectMany(recording => recording.Series.Tags.Select(tag => tag.Key))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        var indices = Measured(Headline)
            .Concat(options.Properties ?? [])
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        html.Raw("<section><h2>Recordings</h2><div class=\"scroll\"><table class=\"sortable\"><thead><tr>");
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
                    .. indices.Select(index => ValueOf(row, index)),
                ],
                html.Cell
            );
            html.Raw("</tr>");
        }

        html.Raw("</tbody></table></div></section>");
    }

    private void WriteComparisons(Html html)
    {
        if (comparisons.Count + comparisonNotes.Count == 0)
        {
            return;
        }

        html.Raw("<section class=\"comparison\"><h2>Group comparison</h2>");
        html.Notes(comparisonNotes);
        if (comparisons.Count > 0)
        {
            html.Raw(
                "<p>Holm's p corrects for the pairs of groups within an index, not for the number of indices.</p>"
                    + "<div class=\"scroll\"><table><thead><tr>"
                    + "<th>Index</th><th>Baseline: mean (SD), n</th><th>Group: mean (SD), n</th>"
                    + "<th>Difference (confidence interval)</th><th>Effect size</th>"
                    + "<th>Test</th><th class=\"number\">p</th><th class=\"number\">Holm's p</th>"
                    + "</tr></thead><tbody>"
            );
            comparisons.ForEach(row => WriteComparison(html, row));
            html.Raw("</tbody></table></div><div class=\"charts thirds\">");
            var charts = new ChartPicker([.. comparisons], new(), [], workers).Draw();
            charts.ForEach(chart =>
                html.Raw($"<figure>{Svg.Render([chart], 380, 330, Invariant($"c{charts.IndexOf(chart)}"))}</figure>")
            );
            html.Raw("</div>");
        }

        html.Raw("</section>");
    }

    private static void WriteComparison(Html html, HrvComparison row)
    {
        Func<object?, string> show = Html.Display;
        var percent = Math.Round(100 * row.ConfidenceLevel, 6);
        html.Line(
            $"<tr><th scope=\"row\">{StudyCharts.Titled(row.Property)}</th>"
                + $"<td>{row.Baseline}: {show(row.BaselineMean)} ({show(row.BaselineSD)}), {row.BaselineN}</td>"
                + $"<td>{row.Group}: {show(row.GroupMean)} ({show(row.GroupSD)}), {row.GroupN}</td>"
        );
        html.Line(
            $"<td>{show(row.MeanDifference)} "
                + $"({percent}%: {show(row.ConfidenceLow)} to {show(row.ConfidenceHigh)})</td>"
                + $"<td>{StudyCharts.EffectName(row)} {show(row.EffectSize)}</td>"
        );
        html.Line(
            $"<td>{StudyCharts.TestName(row)}</td>"
                + $"<td class=\"number\">{show(row.PValue)}</td>"
                + $"<td class=\"number\">{show(row.HolmPValue)}</td></tr>"
        );
    }
}
