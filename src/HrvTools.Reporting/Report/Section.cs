using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Drawing;
using HrvTools.Reporting.Print;

namespace HrvTools.Reporting.Report;

/// <summary>What the parts of one recording's report share: the level of their headings, and their figures.</summary>
internal sealed class Section(Html html, string id, int level, Workers workers)
{
    public const int WideWidth = 1120;
    public const int ThirdWidth = 420;

    private const double LeastClockSeconds = 2 * 3600;
    private const int PixelsPerTick = 65;

    private int figures;

    public Html Html => html;

    public Workers Workers => workers;

    public static bool LastsHours(RRSeries series) =>
        series.Kind != SeriesKind.Signal && series.NominalSeconds >= LeastClockSeconds;

    public void Open(string kind, string title) => html.Line($"<section class=\"{kind}\"><h{level}>{title}</h{level}>");

    public void Close() => html.Raw("</section>");

    /// <param name="chart">The chart.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="timed">The series from whose start x counts, if x is time.</param>
    public void Figure(Chart chart, int width, int height, RRSeries? timed = null)
    {
        if (timed is not null && LastsHours(timed) && timed.Clock.Local().TimeOfDayAt(timed.TimeZero) is { } zero)
        {
            ClockAxis.Apply(chart, zero, timed.NominalSeconds, width / PixelsPerTick);
            chart.X.Title += timed.Clock.KnowsOnlyUtc ? " (UTC)" : "";
        }

        html.Raw($"<figure>{Svg.Render([chart], width, height, Invariant($"{id}-{figures++}"))}</figure>");
    }

    public void Figure(object input, ChartOptions options, int width, int height, RRSeries? timed = null)
    {
        workers.ThrowIfStopped();
        try
        {
            var charts = new ChartPicker([input], options with { NamesInput = false }, [], workers).Draw();
            Figure(charts[0], width, height, timed);
        }
        catch (HrvException refusal) when (refusal.Error == HrvError.ChartNotAvailable)
        {
            html.Remark($"There is too little for the {options.Kind} chart.");
        }
    }
}
