using HrvTools.Reporting.Drawing;
using HrvTools.Studies;
using HrvTools.Studies.Effects;

namespace HrvTools.Reporting.Charts;

/// <summary>Finds the charts for the rows of a summary or a test, with a panel for each property.</summary>
internal static class StatisticCharts
{
    public static ChartKind[] Kinds { get; } =
    [ChartKind.BoxPlot, ChartKind.Change, ChartKind.Effect, ChartKind.Means, ChartKind.Scatter];

    public static List<Chart> Draw(List<object> inputs, ChartOptions options)
    {
        if (inputs[0] is not IStatistic first || inputs.Exists(input => input.GetType() != first.GetType()))
        {
            throw HrvError.ChartNotAvailable.Because(
                $"The charts {string.Join(", ", Kinds)} take the rows of one of Compare-Hrv, Test-HrvEffect, "
                    + $"Test-HrvCorrelation and Get-HrvSummary, which share a chart with no other input."
            );
        }

        var kinds = KindsOf(first, options.ShowsPValues);
        var kind = options.Kind == ChartKind.Auto ? kinds[0] : options.Kind;
        if (!kinds.Contains(kind) || options.ShowsMeans)
        {
            throw HrvError.ChartNotAvailable.Because(
                $"These rows make {string.Join(" or ", kinds)}, and cannot make "
                    + $"{(options.ShowsMeans ? "-GroupMean's curves" : kind)}."
            );
        }

        if (options.ShowsPValues && kind != ChartKind.BoxPlot && first is not HrvEffect)
        {
            throw PValueMarks.NoRoom();
        }

        var charts = inputs
            .Cast<IStatistic>()
            .Where(row => options.Property?.Equals(row.Property, StringComparison.OrdinalIgnoreCase) != false)
            .GroupBy(row => PanelOf(row, kind))
            .Select(rows => Draw([.. rows], kind, options.ShowsPValues))
            .ToList();
        if (charts.Count == 0 || charts.Exists(chart => chart.IsEmpty))
        {
            var reason = charts.Count == 0 ? $"No row is a test of '{options.Property}'." : "The rows have no values.";
            throw HrvError.ChartNotAvailable.Because($"The {kind} chart would be empty. {reason}");
        }

        charts[0].Title = options.Title ?? charts[0].Title;
        return charts;
    }

    /// <summary>The natural one comes first.</summary>
    private static ChartKind[] KindsOf(IStatistic row, bool showsPValues) =>
        row switch
        {
            HrvComparison { By: not null } when !showsPValues =>
            [
                ChartKind.Effect,
                ChartKind.BoxPlot,
                ChartKind.Means,
                ChartKind.Change,
            ],
            HrvComparison => [ChartKind.BoxPlot, ChartKind.Means, ChartKind.Change, ChartKind.Effect],
            HrvEffect { Test: not EffectTest.Mixed } => [ChartKind.BoxPlot, ChartKind.Means],
            HrvEffect or HrvContrast => [ChartKind.Means, ChartKind.BoxPlot],
            HrvCorrelation => [ChartKind.Scatter],
            _ => [ChartKind.Means],
        };

    private static object PanelOf(IStatistic row, ChartKind kind) =>
        row switch
        {
            HrvComparison one => (
                one.Property,
                kind == ChartKind.Effect ? one.Options with { By = null } : one.Options
            ),
            HrvEffect effect => effect.Tested.Rows,
            HrvContrast contrast => contrast.Tested.Rows,
            HrvSummary summary => (summary.Property, string.Join("\0", summary.Keys.Select(key => key.Key))),
            _ => row,
        };

    private static Chart Draw(List<IStatistic> rows, ChartKind kind, bool showsPValues) =>
        (rows[0], kind) switch
        {
            (HrvComparison, ChartKind.BoxPlot) => StudyCharts.BoxPlot([.. rows.Cast<HrvComparison>()], showsPValues),
            (HrvComparison, ChartKind.Effect) => StudyCharts.Effect([.. rows.Cast<HrvComparison>()]),
            (HrvComparison, ChartKind.Change) => StudyCharts.Change([.. rows.Cast<HrvComparison>()]),
            (HrvComparison, _) => MeanCharts.Of([.. rows.Cast<HrvComparison>()]),
            (HrvEffect first, _) => Draw(first.Tested, kind, showsPValues ? [.. rows.Cast<HrvEffect>()] : []),
            (HrvContrast first, _) => showsPValues ? throw PValueMarks.NoRoom() : Draw(first.Tested, kind, []),
            (HrvCorrelation only, _) => EffectCharts.Scatter(only),
            _ => MeanCharts.Of([.. rows.Cast<HrvSummary>()]),
        };

    private static Chart Draw(EffectRows tested, ChartKind kind, List<HrvEffect> shown)
    {
        var chart = kind == ChartKind.Means ? MeanCharts.Of(tested) : EffectCharts.BoxPlot(tested);
        if (shown.Count > 0)
        {
            static double[] Ends(CellMean cell) =>
                cell.Margin > 0 ? [cell.Mean - cell.Margin, cell.Mean + cell.Margin] : [cell.Mean];
            var drawn = kind == ChartKind.Means ? tested.Means.SelectMany(Ends) : tested.Rows.Select(row => row.Value);
            chart.Title += $" ({EffectCharts.TestName(tested.Options)})";
            PValueMarks.Lines(chart, shown, [.. drawn]);
        }

        return chart;
    }
}
