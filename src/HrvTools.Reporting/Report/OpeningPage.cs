using System.Globalization;
using HrvTools.Reporting.Charts;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies.Confidence;

namespace HrvTools.Reporting.Report;

/// <summary>One page that says how good a recording is, and what it shows.</summary>
/// <param name="section">Where it is written.</param>
/// <param name="measured">The recording.</param>
/// <param name="intervals">Null where the report is too long for any.</param>
internal sealed class OpeningPage(Section section, MeasureResult measured, List<HrvConfidence>? intervals)
{
    private const int TachogramHeight = 290;
    private const double GaugeReach = 3;

    private static readonly Dictionary<string, string> Readings = new()
    {
        ["AlphaC"] = "Memory of the rhythm: 0 for white noise, 0.5 for 1/f noise, 1 for a random walk.",
        ["FractalOrder"] = "The same memory, with breathing and other oscillations taken out.",
        ["HolderWidth"] = "Multifractal analysis: the wider the spectrum, the more kinds of scaling.",
        ["DvvPValue"] = "Nonlinearity: a small p says that linear surrogates do not explain the series.",
        ["Ardi"] = "The share of the segments that are best predicted from a long past.",
    };

    private readonly Html html = section.Html;
    private readonly RRSeries series = measured.Series;

    public void Write()
    {
        html.Raw("<div class=\"opening\">");
        WriteQuality();
        html.Raw("<div class=\"halves\"><div>");
        WriteTable("Main indices", [.. MainIndices.Standard.Where(index => ValueOf(index) is not null)]);
        html.Raw("</div><div>");
        WriteTable("Methods", [.. MainIndices.Methods.Where(index => MainIndices.PartOf(measured, index) is not null)]);
        WriteAutonomic();
        html.Raw("</div></div>");
        html.Notes(measured.OwnNotes.Where(note => note.Id != Note.NoValue));
        html.Remark(string.Join(" ", IntervalRemarks()).Trim());
        html.Raw("</div>");
    }

    private double? ValueOf(string index) => MainIndices.ValueOf(measured, index);

    private void WriteQuality()
    {
        section.Open("quality", "Data quality");
        html.Raw("<dl>");
        foreach (var (name, value) in Facts().Where(fact => fact.Value is not (null or "")))
        {
            html.Line($"<div><dt>{name}</dt><dd>{value}</dd></div>");
        }

        html.Raw("</dl>");
        html.Remark($"Steps: {series.Steps}");
        html.Notes(series.Notes.Concat(measured.QualityNotes));
        section.Figure(
            series,
            new(ChartKind.Tachogram) { ShowsAssessment = true },
            Section.WideWidth,
            TachogramHeight,
            series
        );
        section.Close();
    }

    private IEnumerable<(string Name, object? Value)> Facts()
    {
        yield return ("Quality", series.Quality.ToString());
        if (series.Duration is { } span)
        {
            yield return ("Duration", Invariant($"{(int)span.TotalHours}:{span:mm\\:ss}"));
            yield return ("Usable", Invariant($"{series.UsablePercent:0.#}%"));
        }

        yield return (series.Kind == SeriesKind.Signal ? "Samples" : "Intervals", series.Beats);
        var lost = series.GetGapIndices().Sum(index => Math.Max(0, series.StartOf(index) - series.Times[index - 1]));
        yield return ("Gaps", series.Gaps == 0 ? "none" : Invariant($"{series.Gaps} ({lost:F0} s or more)"));
        yield return ("Corrected or removed", Invariant($"{series.CorrectedPercent:0.##}%"));
        if (series.Kind != SeriesKind.Signal)
        {
            var count = series.Assessment.Artifacts.Length;
            var share = 100.0 * count / series.Beats;
            yield return ("Artefacts left", count == 0 ? "none" : Invariant($"{count} ({share:0.##}%)"));
        }

        yield return ("Population", series.Population.ToString());
        var start = (measured.LocalStartTime ?? measured.StartTime)?.ToString(
            "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        ) ?? measured.StartTimeOfDay?.ToString(@"hh\:mm\:ss", CultureInfo.InvariantCulture);
        var zone = series.Clock.Local().UtcOffset + Moment.Span(series.Clock.AheadAt(series.TimeZero)) is { } offset
            ? Invariant($" UTC{offset.TotalHours:+0.##;-0.##;''}")
            : "";
        yield return ("Start", start is null ? null : start + zone);
        foreach (var tag in series.Tags)
        {
            yield return (tag.Key, tag.Value);
        }
    }

    private void WriteTable(string title, string[] indices)
    {
        if (indices.Length == 0)
        {
            return;
        }

        var hasIntervals = intervals?.Exists(row => row.Low is not null) == true;
        section.Open("main", title);
        html.Line(
            $"<table><thead><tr><th>Index</th><th class=\"number\">Value</th>"
                + $"<th class=\"number\">{(hasIntervals ? "95% interval" : "")}</th></tr></thead><tbody>"
        );
        foreach (var index in indices)
        {
            var row = intervals?.Find(one => one.Index == index && one.Low is not null);
            var (low, high) = index == "FractalOrder" && hasIntervals ? OrderInterval() : (row?.Low, row?.High);
            var range = low is null ? "" : $"{Html.Display(low)} to {Html.Display(high)}";
            html.Line($"<tr data-index=\"{index}\"><th scope=\"row\">{IndexLabels.WithUnit(index, series)}");
            if (Readings.TryGetValue(index, out var reading))
            {
                var reason = MainIndices.PartOf(measured, index)!.Reason ?? "The detail says why it has no value.";
                var verdict = index == "HolderWidth" ? MainIndices.WidthVerdict(measured, section.Workers) : null;
                html.Line($"<small>{(ValueOf(index) is null ? reason : $"{reading} {verdict}".TrimEnd())}</small>");
            }

            html.Line(
                $"</th><td class=\"number value\">{Html.Display(ValueOf(index))}</td>"
                    + $"<td class=\"number\">{range}</td></tr>"
            );
        }

        html.Raw("</tbody></table>");
        section.Close();
    }

    private (double? Low, double? High) OrderInterval()
    {
        var margin = 1.96 * ValueOf(nameof(FractalResult.FractalOrderStandardError));
        return (ValueOf("FractalOrder") - margin, ValueOf("FractalOrder") + margin);
    }

    private void WriteAutonomic()
    {
        var shown = Array.FindAll(["PnsIndex", "SnsIndex"], (string index) => ValueOf(index) is not null);
        if (shown.Length == 0)
        {
            return;
        }

        section.Open("autonomic", "PNS and SNS");
        foreach (var index in shown)
        {
            var value = ValueOf(index)!.Value;
            var percent = Math.Round(50 + 50 * Math.Max(-1, Math.Min(1, value / GaugeReach)), 1);
            html.Line(
                $"<div class=\"gauge\"><strong>{IndexLabels.Of(index)}</strong><span class=\"number value\">"
                    + $"{Html.Display(value)}</span><span class=\"track\"><i "
                    + $"style=\"left:{percent}%\"></i></span></div>"
            );
        }

        html.Remark(
            "The parasympathetic and sympathetic indices count standard deviations from resting adults. "
                + "The scale runs from −3 to 3, and is shaded from −1 to 1."
        );
        section.Close();
    }

    private IEnumerable<string> IntervalRemarks()
    {
        if (intervals is null)
        {
            yield return "A report of over an hour of beats has no confidence intervals: they are slow to compute, "
                + "and assume one steady state. Get-HrvConfidence gives them for a recording or a part of one.";
            yield break;
        }

        if (intervals.Exists(row => row.Low is not null))
        {
            yield return "The intervals come from resampling this recording. They assume one steady state, "
                + "and allow neither for artefacts nor for change from day to day.";
        }

        var explained = intervals.Where(row => row is { Value: not null, WhyNoInterval: not null });
        foreach (var same in explained.GroupBy(row => row.WhyNoInterval, row => IndexLabels.Of(row.Index)))
        {
            yield return $"No interval for {string.Join(", ", same)}: {same.Key}";
        }

        yield return Note.Text(intervals.SelectMany(row => row.OwnNotes).Except(measured.OwnNotes));

        bool WasPassedOver(string index) =>
            IntervalRule.For(index) is not null
            && ValueOf(index) is not null
            && !intervals.Exists(row => row.Index == index);
        if (MainIndices.Standard.Concat(MainIndices.Methods).Any(WasPassedOver))
        {
            yield return "A result that was piped in with its own settings has no interval. Give them to -Setting.";
        }
    }
}
