using HrvTools.Reporting.Charts;
using HrvTools.Series;
using HrvTools.Studies;

namespace HrvTools.Reporting.Report;

/// <summary>Each analysis of a recording, with its charts beside its table, and then the settings.</summary>
internal sealed class DetailPages(Section section, MeasureResult measured)
{
    private const int ChartHeight = 340;
    private const int ChartsInRow = 3;

    private readonly Html html = section.Html;
    private readonly RRSeries series = measured.Series;

    public void Write()
    {
        if (series.History.Selection is { Kpss: not null })
        {
            section.Open("analysis", "Choice of the window");
            section.Figure(series, new(ChartKind.Kpss), Section.WideWidth, ChartHeight);
            section.Close();
        }

        foreach (var (analysis, result, reason) in measured.Parts)
        {
            section.Open("analysis", analysis.Title);
            if (result is null)
            {
                html.Remark($"Not computed. {reason}");
            }
            else
            {
                WriteResult(analysis, result);
            }

            section.Close();
        }

        WriteSettings();
    }

    private void WriteResult(Analysis analysis, HrvResult result)
    {
        var columns = analysis.Indices.Where(column => column.Read(result) is not null).ToList();
        var kinds = ChartPicker
            .KindsOf(analysis.ResultType)
            .Where(kind => kind != ChartKind.Spectrogram || !Section.LastsHours(series))
            .ToList();
        // Charts go below the table only when they fill a row there.
        var chartsBeside = kinds.Count > ChartsInRow ? kinds.Count - ChartsInRow : kinds.Count;
        html.Line($"<div class=\"beside\"><div class=\"numbers\" style=\"grid-row:span {chartsBeside}\">");
        html.Raw("<table class=\"indices\"><tbody>");
        foreach (var column in columns)
        {
            html.Line(
                $"<tr><th scope=\"row\" title=\"{column.Name}\">{IndexLabels.WithUnit(column.Name, series)}</th>"
                    + $"<td class=\"number value\">{Html.Display(column.Read(result))}</td>"
                    + $"<td>{column.Index!.Meaning}</td></tr>"
            );
        }

        html.Raw("</tbody></table>");
        html.Notes(result.OwnNotes);
        html.Raw("</div>");
        kinds.ForEach(kind => section.Figure(result, new(kind), Section.ThirdWidth, ChartHeight));
        html.Raw("</div>");
    }

    private void WriteSettings()
    {
        section.Open("settings", "Settings");
        html.Raw("<table>");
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

        html.Raw("</table>");
        section.Close();
    }
}
