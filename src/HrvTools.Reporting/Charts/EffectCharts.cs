using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Studies.Effects;

namespace HrvTools.Reporting.Charts;

/// <summary>Box plots of the values behind Test-HrvEffect's rows, a panel for each test.</summary>
internal static class EffectCharts
{
    /// <summary>The share of a category's width that its boxes take together.</summary>
    private const double Cluster = 0.7;

    public static List<Chart> Draw(List<object> inputs, ChartKind kind, ChartOptions options)
    {
        if (kind != ChartKind.BoxPlot || !inputs.TrueForAll(input => input is HrvEffect))
        {
            throw HrvError.ChartNotAvailable.Because(
                "The rows of Test-HrvEffect make a BoxPlot, and share it with no other input."
            );
        }

        var charts = inputs
            .Cast<HrvEffect>()
            .Where(row => options.Property?.Equals(row.Property, StringComparison.OrdinalIgnoreCase) != false)
            .GroupBy(row => row.Design)
            .Select(rows => BoxPlot(rows.Key, [.. rows], options.ShowsPValues))
            .ToList();
        if (charts.Count == 0)
        {
            throw HrvError.ChartNotAvailable.Because($"No row is a test of '{options.Property}'.");
        }

        charts[0].Title = options.Title ?? charts[0].Title;
        return charts;
    }

    private static Chart BoxPlot(Design design, List<HrvEffect> effects, bool showsPValues)
    {
        var (within, between, _, _) = design.Options;
        var label = IndexLabels.Of(design.Property) + (design.Options.By is { } slice ? $", {slice}" : "");
        var title = showsPValues ? $"{label} ({TestName(design.Options)})" : label;
        var chart = new Chart(title, within ?? between!, StudyCharts.Titled(design.Property));
        var groups = Array.ConvertAll(design.Groups, group => group.Name);
        var isMixed = within is not null && between is not null;
        var width = isMixed ? Cluster / groups.Length : Cluster;
        for (var g = 0; g < groups.Length; g++)
        {
            for (var c = 0; c < design.Conditions.Length; c++)
            {
                var values = Array.ConvertAll(design.Groups[g].Subjects, subject => subject[c]);
                var at = within is null ? g : c + (g - (groups.Length - 1) / 2.0) * width;
                var pen = between is null
                    ? Pen.ForGroup(design.Conditions[c], design.Conditions)
                    : Pen.ForGroup(groups[g], groups);
                var solid = pen with { Style = OxyPlot.LineStyle.Solid };
                StudyCharts.DrawBox(chart, at, Sample.Sorted(values), solid, 0.4 * width);
                var scattered = Sample.Of(values.Length, i => at + (i * 0.618 % 1 - 0.5) * 0.4 * width);
                chart.Dots(scattered, values, pen, isMixed ? groups[g] : null);
            }
        }

        double[] all = [.. design.Subjects.SelectMany(values => values)];

        // Values that differ only by rounding must not be blown up into boxes.
        chart.Y.MinimumRange = 1e-3 * all.Max(Math.Abs);
        chart.NameCategories(within is null ? groups : design.Conditions);
        if (showsPValues)
        {
            PValueMarks.Lines(chart, effects, all);
        }

        return chart;
    }

    private static string TestName(EffectOptions options) =>
        options switch
        {
            { Test: EffectTest.Rank, Within: null } => "Kruskal-Wallis",
            { Test: EffectTest.Rank } => "Friedman",
            { Within: null } => "one-way ANOVA",
            { Between: null } => "repeated-measures ANOVA",
            _ => "mixed ANOVA",
        };
}
