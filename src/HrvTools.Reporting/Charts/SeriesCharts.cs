using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Reporting.Charts;

/// <summary>Charts of a series itself.</summary>
internal static class SeriesCharts
{
    private static readonly Pen Window = Pen.Numbered(4).Faded(60);
    public static Pen Gap { get; } = Pen.Ink.Faded(55);

    public static string ValueTitle(RRSeries series) =>
        Chart.WithUnit(
            series.Kind switch
            {
                SeriesKind.Intervals => "RR interval",
                SeriesKind.Detrended => "Detrended RR",
                SeriesKind.HeartRate => "Heart rate",
                _ => "Value",
            },
            series.UnitName
        );

    /// <summary>The unit of time that suits a span, and its length in seconds.</summary>
    public static (string Title, double Seconds) TimeAxis(double span)
    {
        if (span > 3 * 3600)
        {
            return ("Time (h)", 3600);
        }

        return span > 180 ? ("Time (min)", 60) : ("Time (s)", 1);
    }

    /// <summary>
    /// A lone selection is shown within its recording, with gaps and artefacts. Several series show only their lines.
    /// </summary>
    public static Chart Tachogram(List<Layer<RRSeries>> layers, bool showsAssessment, Workers workers)
    {
        var only = layers is [var layer] ? layer.Value : null;
        var whole = showsAssessment ? only : only?.History.Selection?.Parent ?? only;
        var (title, unit) =
            layers[0].Value.Kind == SeriesKind.Signal
                ? ("Sample", 1)
                : TimeAxis(whole?.Seconds ?? layers.Max(layer => layer.Value.Seconds));
        var chart = new Chart("Tachogram", title, ValueTitle(layers[0].Value)) { SecondsPerX = unit };
        foreach (var (series, pen, label) in layers)
        {
            DrawRuns(chart, whole ?? series, unit, pen with { Width = 0.8 }, label);
        }

        if (whole is not null)
        {
            ShadeWindow(chart, layers[0].Value, whole, unit);
            ShadeGaps(chart, whole, unit);
            MarkBeats(chart, whole, unit, showsAssessment ? whole.Assessment.Artifacts : Artifacts(whole, workers));
        }

        return chart;
    }

    public static Chart Kpss(List<Layer<RRSeries>> layers)
    {
        if (layers.Exists(layer => layer.Value.History.Selection?.Kpss is null))
        {
            throw HrvError.ChartNotAvailable.Because(
                "The KPSS chart needs a window: pipe the series through Select-RRSeries -MostStationary first."
            );
        }

        var (title, unit) = TimeAxis(layers.Max(layer => layer.Value.History.Selection!.Parent.Seconds));
        var chart = new Chart(
            "Stationarity",
            title.Replace("Time", "Start of the window"),
            "KPSS statistic",
            logY: true
        )
        {
            SecondsPerX = unit,
        };
        foreach (var (series, pen, label) in layers)
        {
            var curve = HrvCurve.Of(series).Last();
            var selection = series.History.Selection!;
            chart.Line([.. curve.X.Select(time => time / unit)], curve.Y, pen with { Width = 1 }, label);
            chart.Dots(
                [(series.FirstBeatTime - selection.Parent.TimeZero) / unit],
                [selection.Kpss![selection.Start]],
                Pen.Ink,
                size: 4
            );
        }

        chart.Key("Selected", Pen.Ink, asDot: true);
        return chart;
    }

    public static Chart Histogram(List<Layer<RRSeries>> layers)
    {
        var chart = new Chart("Histogram", ValueTitle(layers[0].Value), "Beats in the bin");
        foreach (var (series, pen, label) in layers)
        {
            var (bins, width) = TimeDomainResult.Histogram(series);
            double[] x =
            [
                .. bins.X.SelectMany(centre =>
                    (double[])[centre - width / 2, centre - width / 2, centre + width / 2, centre + width / 2]
                ),
            ];
            chart.Band(
                x,
                new double[x.Length],
                [.. bins.Y.SelectMany(count => (double[])[0, count, count, 0])],
                pen.Faded(layers.Count == 1 ? (byte)255 : (byte)130),
                label
            );
        }

        chart.Y.Minimum = 0;
        return chart;
    }

    private static void DrawRuns(Chart chart, RRSeries series, double unit, Pen pen, string? label)
    {
        List<double> x = [];
        List<double> y = [];
        var times = series.ElapsedTimes();
        foreach (var (start, count) in series.Runs())
        {
            x.AddRange(Enumerable.Range(start, count).Append(start + count - 1).Select(i => times[i] / unit));
            y.AddRange([.. series.Values.Slice(start, count), double.NaN]);
        }

        chart.Key(label, pen with { Width = 2 });
        chart.Line(x, y, pen);
        DotsAt(
            chart,
            series,
            unit,
            [.. series.Runs().Where(run => run.Count == 1).Select(run => run.Start)],
            pen,
            null,
            1
        );
    }

    private static void ShadeWindow(Chart chart, RRSeries window, RRSeries whole, double unit)
    {
        if (window != whole)
        {
            var from = window.FirstBeatTime - whole.TimeZero;
            chart.Shade(from / unit, (from + window.Seconds) / unit, Window, "Selected window");
        }
    }

    /// <summary>Each gap is drawn wide enough to see, and gaps that then touch are drawn as one.</summary>
    private static void ShadeGaps(Chart chart, RRSeries series, double unit)
    {
        var times = series.ElapsedTimes();
        var least = series.Seconds / 600;
        var spans = new List<(double From, double To)>();
        foreach (var index in series.GetGapIndices())
        {
            var from = times[index - 1];
            var to = Math.Max(times[index] - series.Intervals[index] / 1000, times[index - 1] + least);
            if (spans.Count > 0 && from <= spans[^1].To)
            {
                spans[^1] = (spans[^1].From, to);
            }
            else
            {
                spans.Add((from, to));
            }
        }

        spans.ForEach(span => chart.Shade(span.From / unit, span.To / unit, Gap, "Gap"));
    }

    private static int[] Artifacts(RRSeries series, Workers workers) =>
        series is { Kind: SeriesKind.Intervals, Beats: >= ArtifactFinder.LeastBeats }
            ? [.. ArtifactFinder.Find(series, new(), workers).Artifacts.Select(artifact => artifact.Index)]
            : [];

    private static void MarkBeats(Chart chart, RRSeries series, double unit, int[] artifacts)
    {
        DotsAt(
            chart,
            series,
            unit,
            [.. Enumerable.Range(0, series.Beats).Where(i => series.Mark(i).Corrected)],
            Pen.Ink with
            {
                Marker = OxyPlot.MarkerType.Diamond,
            },
            "Corrected",
            2
        );
        DotsAt(chart, series, unit, artifacts, Pen.Numbered(1), "Artefact", 2.5);
    }

    private static void DotsAt(
        Chart chart,
        RRSeries series,
        double unit,
        int[] indices,
        Pen pen,
        string? label,
        double size
    ) =>
        chart.Dots(
            Array.ConvertAll(indices, i => (series.Times[i] - series.TimeZero) / unit),
            Array.ConvertAll(indices, i => series.Values[i]),
            pen,
            label,
            size
        );
}
