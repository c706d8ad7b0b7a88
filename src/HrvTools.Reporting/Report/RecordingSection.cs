using System.Globalization;
using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Drawing;
using HrvTools.Series;
using HrvTools.Steps.Cleaning;
using HrvTools.Studies;

namespace HrvTools.Reporting.Report;

/// <summary>One recording's part of a report: its quality, each analysis with its charts, and the settings.</summary>
internal sealed class RecordingSection(Html html, MeasureResult measured, string id, int level, Workers workers)
{
    private const int ChartWidth = 560;
    private const int ChartHeight = 370;

    private int charts;

    private RRSeries Series => measured.Series;

    public void Write()
    {
        var screening = Series.Screen();
        WriteQuality(screening);
        foreach (var (analysis, result, reason) in measured.Parts)
        {
            html.Line($"<section class=\"analysis\"><h{level}>{analysis.Title}</h{level}>");
            if (result is null)
            {
                html.Notes([$"Not computed. {reason}"]);
            }
            else
            {
                WriteIndices(analysis, result);
                html.Notes(result.Warnings.Except(screening).Select(warning => warning.Message));
                WriteCharts(result, ChartPicker.KindsOf(analysis.ResultType), ChartWidth);
            }

            html.Raw("</section>");
        }

        WriteSettings();
    }

    private void WriteQuality(WarningList screening)
    {
        int? artefacts = Series is { Kind: SeriesKind.Intervals, Beats: >= ArtifactFinder.LeastBeats }
            ? ArtifactFinder.Find(Series, new(), workers).Artifacts.Count
            : null;
        var lost = Series.GetGapIndices().Sum(index => Math.Max(0, Series.StartOf(index) - Series.Times[index - 1]));
        var abnormal = Series.CountAbnormalLabels();
        (string Name, object? Value)[] facts =
        [
            ("Population", Series.Population.ToString()),
            ("Intervals", Series.Beats),
            (
                "Duration (h:min:s)",
                Series.Duration is { } span ? Invariant($"{(int)span.TotalHours}:{span:mm\\:ss}") : null
            ),
            (
                "Start",
                Series.StartTime?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
                    + (Series.UtcOffset is { } zone ? Invariant($" UTC{zone.TotalHours:+0.##;-0.##;''}") : "")
            ),
            ("Gaps", Series.Gaps == 0 ? "none" : Invariant($"{Series.Gaps}, in which at least {lost:F0} s were lost")),
            ("Corrected or removed", Invariant($"{Series.CorrectedPercent:0.##}% of the intervals")),
            (
                "Artefacts that the detector flags now",
                artefacts is null
                    ? null
                    : Invariant($"{artefacts} ({100.0 * artefacts / Series.Beats:0.##} in 100 intervals)")
            ),
            ("Intervals at beats labelled abnormal", abnormal > 0 ? abnormal : null),
            ("Notes on the file and the steps", string.Join(" ", Series.Info.Doubts.Select(doubt => doubt.Message))),
            ("Steps", Series.Steps),
            .. Series.Tags.Select(tag => (tag.Key, tag.Value)),
        ];
        html.Line($"<section class=\"quality\"><h{level}>Data quality</h{level}><table>");
        foreach (var (name, value) in facts.Where(fact => fact.Value is not (null or "")))
        {
            html.Line($"<tr><th scope=\"row\">{name}</th><td>{value}</td></tr>");
        }

        html.Raw("</table>");
        html.Notes(screening.Select(warning => warning.Message));
        WriteCharts(
            Series,
            Series.Info.Selection?.Kpss is null ? [ChartKind.Tachogram] : [ChartKind.Tachogram, ChartKind.Kpss],
            2 * ChartWidth
        );
        html.Raw("</section>");
    }

    private void WriteIndices(Analysis analysis, HrvResult result)
    {
        html.Raw(
            "<table class=\"indices\"><thead><tr><th>Index</th><th class=\"number\">Value</th><th>Unit</th>"
                + "<th>What it measures</th></tr></thead><tbody>"
        );
        foreach (var column in analysis.Columns.Where(column => column.Index is not null))
        {
            var unit = column.Index!.Unit == "ms" ? Series.UnitName : column.Index.Unit;
            html.Line(
                $"<tr><th scope=\"row\">{column.Name}</th>"
                    + $"<td class=\"number\">{Html.Display(column.Read(result))}</td><td>{unit}</td>"
                    + $"<td>{column.Index.Meaning}</td></tr>"
            );
        }

        html.Raw("</tbody></table>");
    }

    private void WriteCharts(object input, ChartKind[] kinds, int width)
    {
        html.Line($"<div class=\"charts{(width > ChartWidth ? " wide" : "")}\">");
        foreach (var kind in kinds)
        {
            workers.ThrowIfStopped();
            try
            {
                var drawn = new ChartPicker([input], new(kind) { NamesInput = false }, [], workers).Draw();
                html.Raw($"<figure>{Svg.Render(drawn, width, ChartHeight, Invariant($"{id}-{charts++}"))}</figure>");
            }
            catch (HrvException refusal) when (refusal.Error == HrvError.ChartNotAvailable)
            {
                html.Notes([$"There is too little for the {kind} chart."]);
            }
        }

        html.Raw("</div>");
    }

    private void WriteSettings()
    {
        html.Line($"<section class=\"settings\"><h{level}>Settings</h{level}><table>");
        foreach (var (analysis, result, _) in measured.Parts)
        {
            var settings = analysis
                .Columns.Where(column => column.Index is null && column.Read(result) is not null)
                .Select(column => $"{column.Name} {TagSet.Text(column.Read(result))}")
                .ToList();
            if (settings.Count > 0)
            {
                html.Line($"<tr><th scope=\"row\">{analysis.Title}</th><td>{string.Join("; ", settings)}</td></tr>");
            }
        }

        html.Raw("</table></section>");
    }
}
