using HrvTools.Reporting.Drawing;
using HrvTools.Series;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Effects;

namespace HrvTools.Reporting.Charts;

/// <summary>Means with their confidence intervals, by condition and group.</summary>
internal static class MeanCharts
{
    private const double Cluster = 0.3;
    private const double HalfCap = 0.03;

    public static Chart Of(EffectRows tested)
    {
        var (property, options, _) = tested;
        var noun = options.Test == EffectTest.Mixed ? "marginal means" : "means";
        var title = Title(property, options.By, noun, ComparisonOptions.DefaultConfidence);
        return Draw(
            new(title, options.Within ?? options.Between ?? "", StudyCharts.Titled(property)),
            tested.Means,
            options.Within is not null
        );
    }

    /// <summary>All comparisons must be of one property.</summary>
    public static Chart Of(List<HrvComparison> comparisons)
    {
        var first = comparisons[0];
        var means = CellMean.Of(StudyCharts.Groups(comparisons).SelectMany(group => group.Rows), first.ConfidenceLevel);
        var title = Title(first.Property, first.By, "means", first.ConfidenceLevel);
        return Draw(new(title, first.GroupBy, StudyCharts.Titled(first.Property)), means, joins: false);
    }

    /// <summary>The last key of the groups runs along the axis, and the others choose the colour.</summary>
    public static Chart Of(List<HrvSummary> summaries)
    {
        var first = summaries[0];
        var means =
            from row in summaries
            where row.Mean is not null
            let keys = row.Keys.Select(key => TagSet.Text(key.Value)).DefaultIfEmpty("All rows").ToList()
            select new CellMean(
                keys[^1],
                string.Join(", ", keys.Take(keys.Count - 1)),
                row.Mean!.Value,
                row.ConfidenceHigh - row.Mean ?? double.NaN
            );
        var title = Title(first.Property, null, "means", first.ConfidenceLevel);
        return Draw(
            new(title, first.Keys.LastOrDefault().Key ?? "", StudyCharts.Titled(first.Property)),
            [.. means],
            joins: false
        );
    }

    private static string Title(string property, string? slice, string noun, double level) =>
        Invariant($"{IndexLabels.Of(property, slice)}: {noun} with {Math.Round(100 * level, 6)}% intervals");

    /// <summary>A line joins only what is known to be the same subjects.</summary>
    private static Chart Draw(Chart chart, List<CellMean> means, bool joins)
    {
        var cells = new CellLayout([.. means.Select(cell => (cell.Condition, cell.Group))], Cluster);
        foreach (var group in means.GroupBy(cell => cell.Group, GroupComparison.Names))
        {
            var ordered = group.OrderBy(cell => cells.Place(cell.Condition, cell.Group)).ToList();
            foreach (var (condition, name, mean, margin) in ordered)
            {
                var (at, pen) = (cells.Place(condition, name), cells.Pen(condition, name));
                var (left, right, low, high) = (at - HalfCap, at + HalfCap, mean - margin, mean + margin);
                if (margin > 0)
                {
                    chart.Line([left, right, at, at, left, right], [low, low, low, high, high, high], pen);
                }

                chart.Dots([at], [mean], pen, cells.Label(name), 4.5);
            }

            if (joins)
            {
                var pen = cells.AreCrossed ? cells.Pen("", group.Key) : Pen.Ink.Faded(90);
                chart.Line(
                    ordered.ConvertAll(cell => cells.Place(cell.Condition, cell.Group)),
                    ordered.ConvertAll(cell => cell.Mean),
                    pen with
                    {
                        Width = 1,
                    }
                );
            }
        }

        chart.Y.MinimumRange = 1e-3 * means.Select(cell => Math.Abs(cell.Mean)).DefaultIfEmpty().Max();
        chart.NameCategories(cells.Categories);
        return chart;
    }
}
