using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Reporting.Charts;

/// <summary>Charts of comparisons between groups.</summary>
internal static class StudyCharts
{
    private const double HalfBox = 0.25;

    public static string TestName(HrvComparison row) =>
        row.Test switch
        {
            ComparisonTest.TTest => "paired t-test",
            ComparisonTest.MannWhitney => "Mann-Whitney",
            ComparisonTest.Permutation when row.PairBy is not null => "paired permutation",
            var other => other.ToString(),
        };

    public static string EffectName(HrvComparison row) =>
        row.EffectSizeMeasure switch
        {
            "CohenDz" => "Cohen's dz",
            "HedgesG" => "Hedges' g",
            _ => "rank-biserial r",
        };

    /// <summary>With pairs, a group keeps different rows against different others. Its fullest set is shown.</summary>
    public static List<GroupValues> Groups(List<HrvComparison> comparisons) =>
        [
            .. comparisons
                .SelectMany(row => (GroupValues[])[row.BaselineValues, row.GroupValues])
                .GroupBy(group => group.Name)
                .Select(sets => sets.OrderByDescending(set => set.Values.Length).First()),
        ];

    /// <summary>All comparisons must be of one property.</summary>
    public static Chart BoxPlot(List<HrvComparison> comparisons, bool showsPValues = false)
    {
        var groups = Groups(comparisons);
        var names = groups.ConvertAll(group => group.Name);
        var first = comparisons[0];
        var label = IndexLabels.Of(first.Property, first.By);
        var title = comparisons switch
        {
            [_, _, ..] when showsPValues => $"{label} ({TestName(first)}, Holm-adjusted)",
            _ when showsPValues => $"{label} ({TestName(first)})",
            [{ PValue: { } p }] => Invariant($"{label} ({TestName(first)}, p = {p:G2})"),
            _ => label,
        };
        var chart = new Chart(title, first.GroupBy, Titled(first.Property));
        double Place(int group, int row) => group + (first.PairBy is null ? (row * 0.618 % 1 - 0.5) * HalfBox : 0);
        bool PairsNeighbours(HrvComparison row) =>
            row.PairBy is not null && names.IndexOf(row.Group) == names.IndexOf(row.Baseline) + 1;

        foreach (var row in comparisons.Where(PairsNeighbours))
        {
            for (var pair = 0; pair < row.GroupN; pair++)
            {
                chart.Line(
                    [names.IndexOf(row.Baseline), names.IndexOf(row.Group)],
                    [row.BaselineValues.Values[pair], row.GroupValues.Values[pair]],
                    Pen.Ink.Faded(90) with
                    {
                        Width = 0.8,
                    }
                );
            }
        }

        for (var group = 0; group < groups.Count; group++)
        {
            var pen = Pen.ForGroup(names[group], names);
            DrawBox(chart, group, Sample.Sorted(groups[group].Values), pen with { Style = OxyPlot.LineStyle.Solid });
            chart.Dots(Sample.Of(groups[group].Values.Length, row => Place(group, row)), groups[group].Values, pen);
        }

        // Values that differ only by rounding must not be blown up into boxes.
        chart.Y.MinimumRange = 1e-3 * groups.Max(group => group.Values.Max(Math.Abs));
        chart.NameCategories(names);

        if (showsPValues)
        {
            PValueMarks.Brackets(chart, comparisons, names, [.. groups.SelectMany(group => group.Values)]);
        }

        return chart;
    }

    public static Chart Change(List<HrvComparison> comparisons)
    {
        if (comparisons[0].PairBy is null)
        {
            throw HrvError.ChartNotAvailable.Because("Change against baseline needs pairs: give Compare-Hrv -PairBy.");
        }

        var property = comparisons[0].Property;
        var title = comparisons is [{ OldhamPValue: { } p }]
            ? Invariant($"Change against baseline (Oldham's p = {p:G2})")
            : "Change against baseline";
        var chart = new Chart(
            comparisons[0].By is { } slice ? $"{slice}: {title}" : title,
            "Baseline " + Titled(property),
            "Change in " + Titled(property)
        );
        foreach (var (row, pen) in comparisons.Select((row, i) => (row, Pen.Numbered(i))))
        {
            var before = row.BaselineValues.Values;
            var changes = Sample.Of(before.Length, i => row.GroupValues.Values[i] - before[i]);
            chart.Dots(before, changes, pen, $"{row.Group} − {row.Baseline}", 4);
            if (row.BaselineSlope is not null)
            {
                var fit = LineFit.Of(before, changes);
                chart.Line([before.Min(), before.Max()], [fit.At(before.Min()), fit.At(before.Max())], pen);
            }

            chart.Line([before.Min(), before.Max()], [0, 0], Pen.Guide);
        }

        chart.Key("No change", Pen.Guide);
        return chart;
    }

    /// <summary>
    /// The difference and its interval in each slice of -By. All comparisons must be of one property.
    /// </summary>
    public static Chart Effect(List<HrvComparison> comparisons)
    {
        var first = comparisons[0];
        var percent = Math.Round(100 * first.ConfidenceLevel, 6);
        var chart = new Chart(
            Invariant($"{IndexLabels.Of(first.Property)}: differences with {percent}% intervals"),
            "",
            "Difference in " + Titled(first.Property)
        );
        var slices = comparisons.Select(row => row.By ?? "All rows").Distinct().ToList();
        var contrasts = comparisons.GroupBy(row => $"{row.Group} − {row.Baseline}").ToList();
        for (var i = 0; i < contrasts.Count; i++)
        {
            var pen = Pen.Numbered(i) with { Style = OxyPlot.LineStyle.Solid };
            foreach (var row in contrasts[i])
            {
                var at = slices.IndexOf(row.By ?? "All rows") + 0.6 * ((i + 0.5) / contrasts.Count - 0.5);
                chart.Line(
                    [at, at],
                    [row.ConfidenceLow ?? row.MeanDifference, row.ConfidenceHigh ?? row.MeanDifference],
                    pen
                );
                chart.Dots([at], [row.MeanDifference], pen, contrasts[i].Key, 4);
            }
        }

        chart.NameCategories(slices);
        chart.Line([chart.X.Minimum, chart.X.Maximum], [0, 0], Pen.Guide, "No effect");
        return chart;
    }

    public static string Titled(string property) => IndexLabels.WithUnit(property);

    /// <summary>Tukey's box: quartiles, and whiskers to the last values within 1.5 times its height.</summary>
    public static void DrawBox(Chart chart, double at, double[] sorted, Pen pen, double halfWidth = HalfBox)
    {
        double low = Sample.Quantile(sorted, 0.25);
        double median = Sample.Quantile(sorted, 0.5);
        double high = Sample.Quantile(sorted, 0.75);
        double reach = 1.5 * (high - low);
        double left = at - halfWidth;
        double right = at + halfWidth;
        chart.Band([left, right], [low, low], [high, high], pen.Faded(40));
        chart.Line([left, right, right, left, left], [low, low, high, high, low], pen with { Width = 1 });
        chart.Line([left, right], [median, median], pen with { Width = 2.5 });
        chart.Line(
            [at, at],
            [high, Math.Max(high, sorted.Last(value => value <= high + reach))],
            pen with
            {
                Width = 1,
            }
        );
        chart.Line([at, at], [low, Math.Min(low, sorted.First(value => value >= low - reach))], pen with { Width = 1 });
    }
}
