using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Studies.Effects;

namespace HrvTools.Reporting.Charts;

/// <summary>The values behind the rows of Test-HrvEffect and Test-HrvCorrelation.</summary>
internal static class EffectCharts
{
    private const double Cluster = 0.7;

    public static Chart BoxPlot(EffectRows tested)
    {
        var (property, options, rows) = tested;
        var chart = new Chart(
            IndexLabels.Of(property, options.By),
            options.Within ?? options.Between ?? "",
            StudyCharts.Titled(property)
        );
        var cells = new CellLayout(rows.ConvertAll(row => (row.Condition, row.Group)), Cluster);
        foreach (var cell in rows.GroupBy(row => cells.Place(row.Condition, row.Group)))
        {
            var (first, values) = (cell.First(), cell.Select(row => row.Value).ToArray());
            var pen = cells.Pen(first.Condition, first.Group);
            StudyCharts.DrawBox(chart, cell.Key, Sample.Sorted(values), pen, 0.4 * cells.Width);
            var scattered = Sample.Of(values.Length, i => cell.Key + (i * 0.618 % 1 - 0.5) * 0.4 * cells.Width);
            chart.Dots(scattered, values, pen, cells.Label(first.Group));
        }

        // Values that differ only by rounding must not be blown up into boxes.
        chart.Y.MinimumRange = 1e-3 * rows.Max(row => Math.Abs(row.Value));
        chart.NameCategories(cells.Categories);
        return chart;
    }

    /// <summary>The line is that of least squares, which says nothing of ranks.</summary>
    public static Chart Scatter(HrvCorrelation row)
    {
        var symbol = row.Test == CorrelationTest.Pearson ? "r" : "ρ";
        var range = row.ConfidenceLow is null ? "" : Invariant($" ({row.ConfidenceLow:F2} to {row.ConfidenceHigh:F2})");
        var figures =
            Invariant($"{symbol} = {row.Correlation:F2}{range}, ").Replace('-', '−')
            + $"{PValueMarks.Label(row.PValue)}, ";
        var title = Invariant(
            $"{(row.By is null ? "" : $"{row.By}: ")}{(row.Correlation is null ? "" : figures)}n = {row.N}"
        );
        var chart = new Chart(title, StudyCharts.Titled(row.With), StudyCharts.Titled(row.Property));
        chart.Dots(row.X, row.Y, Pen.Numbered(0), size: 3.5);
        if (row is { Test: CorrelationTest.Pearson, Correlation: not null })
        {
            var (fit, (low, high)) = (LineFit.Of(row.X, row.Y), Sample.Range(row.X));
            chart.Line([low, high], [fit.At(low), fit.At(high)], Pen.Ink with { Width = 1 });
        }

        return chart;
    }

    public static string TestName(EffectOptions options) =>
        options switch
        {
            { Test: EffectTest.Mixed } => "mixed model",
            { Test: EffectTest.Rank, Within: null } => "Kruskal-Wallis",
            { Test: EffectTest.Rank } => "Friedman",
            { Within: null } => "one-way ANOVA",
            { Between: null } => "repeated-measures ANOVA",
            _ => "mixed ANOVA",
        };
}
