using HrvTools.Analyses.Recurrence;
using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;

namespace HrvTools.Reporting.Charts;

/// <summary>The recurrence plot, and the two curves of an attractor with their fits.</summary>
internal static class DynamicsCharts
{
    public static Chart Recurrence(List<Layer<RecurrenceResult>> layers)
    {
        var stride = layers.Max(layer => layer.Value.Plot.Stride);
        var chart = new Chart(
            "Recurrence plot",
            stride > 1 ? Invariant($"Beat (one in {stride} shown)") : "Beat",
            "Beat"
        );
        chart.MakeSquare(0, layers.Max(layer => layer.Value.Plot.Beats.Last()));
        foreach (var (result, pen, label) in layers)
        {
            foreach (var beat in result.Plot.Beats)
            {
                DrawRow(chart, result.Plot, beat, layers.Count == 1 ? pen : pen.Faded(110), label);
            }
        }

        return chart;
    }

    public static Chart CorrelationSum(List<Layer<AttractorResult>> layers, Workers workers) =>
        WithFits(
            new("Correlation sum", "ln r (r in standard deviations)", "ln C(r)"),
            CurveKind.CorrelationSum,
            layers,
            result => result.CorrelationDimension,
            workers
        );

    public static Chart Divergence(List<Layer<AttractorResult>> layers, Workers workers) =>
        WithFits(
            new("Divergence of neighbours", "Beats later", "Mean ln distance"),
            CurveKind.Divergence,
            layers,
            result => result.Lyapunov,
            workers
        );

    /// <summary>One shape for a whole row, flat between its runs of matches, keeps the file small.</summary>
    private static void DrawRow(Chart chart, RecurrencePlot plot, int beat, Pen pen, string? label)
    {
        var half = plot.Stride / 2.0;
        // Rows overlap a little, or smoothing leaves seams between them.
        var low = beat - 1.5 * half;
        var high = beat + 1.5 * half;
        var matches = new HashSet<int>(plot.MatchesOf(beat));
        List<double> x = [];
        List<double> top = [];
        foreach (var match in matches.OrderBy(match => match))
        {
            if (!matches.Contains(match - plot.Stride))
            {
                x.AddRange([match - half, match - half]);
                top.AddRange([low, high]);
            }

            if (!matches.Contains(match + plot.Stride))
            {
                x.AddRange([match + half, match + half]);
                top.AddRange([high, low]);
            }
        }

        chart.Band(x, x.ConvertAll(_ => low), top, pen, label);
    }

    private static Chart WithFits(
        Chart chart,
        CurveKind kind,
        List<Layer<AttractorResult>> layers,
        Func<AttractorResult, double?> slope,
        Workers workers
    )
    {
        foreach (var (result, pen, label) in layers)
        {
            var lines = result.Curves(workers).Where(curve => curve.Curve == kind).ToList();
            chart.Line(lines[0], pen, label, dots: 2);
            if (slope(result) is { } value)
            {
                chart.Line(lines[1], Pen.Ink, layers.Count == 1 ? Invariant($"Slope {value:F2}") : "Fit");
            }
        }

        return chart;
    }
}
