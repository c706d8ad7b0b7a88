using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;

namespace HrvTools.Reporting.Charts;

/// <summary>Writes p-values above the boxes of a box plot.</summary>
internal static class PValueMarks
{
    private const int MostBrackets = 15;
    private const int LongestLine = 60;

    public static HrvException NoRoom() =>
        HrvError.ChartNotAvailable.Because(
            "-ShowPValue goes with a BoxPlot of the rows of Compare-Hrv, or with the effects of Test-HrvEffect."
        );

    /// <summary>A bracket over each pair of groups, the shortest lowest.</summary>
    public static void Brackets(Chart chart, List<HrvComparison> comparisons, List<string> names, double[] values)
    {
        if (comparisons.Count > MostBrackets)
        {
            throw HrvError.ChartNotAvailable.Because(
                $"-ShowPValue has room for {MostBrackets} pairs of groups, and there are {comparisons.Count}. "
                    + $"Choose some with Where-Object."
            );
        }

        var (bottom, step) = MakeRoom(chart, values, comparisons.Count);
        var pen = Pen.Ink with { Width = 1 };
        var y = bottom;
        foreach (
            var row in comparisons.OrderBy(row => Math.Abs(names.IndexOf(row.Group) - names.IndexOf(row.Baseline)))
        )
        {
            double left = Math.Min(names.IndexOf(row.Baseline), names.IndexOf(row.Group));
            double right = Math.Max(names.IndexOf(row.Baseline), names.IndexOf(row.Group));
            chart.Line([left, left, right, right], [y - step / 6, y, y, y - step / 6], pen);
            chart.Text((left + right) / 2, y + 0.45 * step, Label(row.HolmPValue), pen);
            y += step;
        }
    }

    /// <summary>A line for each effect.</summary>
    public static void Lines(Chart chart, List<HrvEffect> effects, double[] values)
    {
        var (bottom, step) = MakeRoom(chart, values, effects.Count);
        var middle = (chart.X.Minimum + chart.X.Maximum) / 2;
        for (var i = 0; i < effects.Count; i++)
        {
            var y = bottom + (effects.Count - i - 0.5) * step;
            chart.Text(middle, y, $"{effects[i].Effect}, {Label(effects[i].PValue)}", Pen.Ink, LongestLine);
        }
    }

    /// <summary>Approximate p-values cannot be trusted below 0.001, and journals ask for no more.</summary>
    public static string Label(double? p) =>
        p switch
        {
            null => "no p-value",
            < 0.001 => "p < 0.001",
            < 0.1 => Invariant($"p = {p:0.000}"),
            _ => Invariant($"p = {p:0.00}"),
        };

    /// <summary>Raises the top of the axis by some rows, and gives where they begin and the height of each.</summary>
    private static (double Bottom, double Step) MakeRoom(Chart chart, double[] values, int rows)
    {
        var (min, max) = Sample.Range(values);
        var range = Math.Max(max - min, chart.Y.MinimumRange > 0 ? chart.Y.MinimumRange : 1);
        var rowShare = Math.Min(0.065, 0.7 / rows);
        var step = range * rowShare / (1 - rows * rowShare);
        var bottom = max + step * 0.6;
        chart.Y.Minimum = max - range - step / 2;
        chart.Y.Maximum = bottom + rows * step;
        return (bottom, step);
    }
}
