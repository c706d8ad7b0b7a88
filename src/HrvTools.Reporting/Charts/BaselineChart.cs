using HrvTools.Reporting.Drawing;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;

namespace HrvTools.Reporting.Charts;

/// <summary>The rows of Get-HrvTrend: a panel for each property and group, all over the same dates.</summary>
internal static class BaselineChart
{
    private const int MostPanels = 100;

    public static List<Chart> Draw(List<ResultRow> rows, ChartOptions options, NoteList notes)
    {
        if (options.ColorBy is not null)
        {
            notes.Add("ColorBy", "-ColorBy has no effect here: each group of Get-HrvTrend gets its own panel.");
        }

        var dated = RowDates.Sorted(rows, null, notes);
        var times = dated.ToDictionary(one => one.Row, one => one.Time);
        var panels = rows.Where(times.ContainsKey)
            .GroupBy(row => (Property: row.Text(nameof(HrvTrend.Property)), Group: row.Text(nameof(HrvTrend.Group))))
            .Where(panel => options.Property?.Equals(panel.Key.Property, StringComparison.OrdinalIgnoreCase) != false)
            .ToList();
        if (panels.Count == 0)
        {
            throw HrvError.PropertyNotFound.Because($"No row is a trend of '{options.Property}'.");
        }

        if (panels.Count > MostPanels)
        {
            throw HrvError.LimitExceeded.Because(
                $"{panels.Count} trends are too many for one chart, which holds {MostPanels}."
            );
        }

        return panels.ConvertAll(panel =>
        {
            var (property, group) = panel.Key;
            var chart = new Chart(TrendChart.TitleOf(property, group), "", StudyCharts.Titled(property));
            DateAxis.Apply(chart, dated[0].Time, dated[^1].Time);
            var ordered = panel.OrderBy(row => times[row]).ToList();
            DrawPanel(chart, ordered, [.. ordered.Select(row => DateAxis.Place(times[row]))]);
            return chart;
        });
    }

    private static void DrawPanel(Chart chart, List<ResultRow> rows, double[] x)
    {
        var values = RowNumbers.Read(rows, nameof(HrvTrend.Value));
        var baseline = RowNumbers.Read(rows, nameof(HrvTrend.Baseline));
        var low = RowNumbers.Read(rows, nameof(HrvTrend.Low));
        var high = RowNumbers.Read(rows, nameof(HrvTrend.High));
        var days = RowNumbers.Read(rows, nameof(HrvTrend.Days))[0];
        var pen = Pen.Numbered(0);
        foreach (var run in Runs(x, low, days))
        {
            chart.Band(Pick(x, run), Pick(low, run), Pick(high, run), pen.Faded(40), "Normal range");
        }

        var label = double.IsNaN(days) ? "Baseline" : Invariant($"{days}-day baseline");
        foreach (var run in Runs(x, baseline, days))
        {
            chart.Line(Pick(x, run), Pick(baseline, run), pen with { Width = 2.5 }, label, run.Count == 1 ? 2 : 0);
        }

        var byOutside = Enumerable.Range(0, x.Length).ToLookup(i => values[i] < low[i] || values[i] > high[i]);
        var outsidePen = Pen.Numbered(1) with { Marker = OxyPlot.MarkerType.Diamond };
        chart.Dots(Pick(x, byOutside[false]), Pick(values, byOutside[false]), Pen.Guide, "Reading", 2.5);
        chart.Dots(Pick(x, byOutside[true]), Pick(values, byOutside[true]), outsidePen, "Outside the range", 3.5);

        // Every panel has the same legend, so that their dates line up.
        chart.Key("Outside the range", outsidePen, asDot: true);
    }

    private static double[] Pick(double[] all, IEnumerable<int> rows) => [.. rows.Select(i => all[i])];

    /// <summary>The stretches to join: none crosses a null, or a pause longer than the baseline.</summary>
    private static List<List<int>> Runs(double[] x, double[] y, double longestPause)
    {
        var runs = new List<List<int>>();
        foreach (var i in Enumerable.Range(0, x.Length).Where(i => !double.IsNaN(y[i])))
        {
            var followsValue = i > 0 && !double.IsNaN(y[i - 1]);
            if (!followsValue || Math.Floor(x[i]) - Math.Floor(x[i - 1]) > longestPause)
            {
                runs.Add([]);
            }

            runs[^1].Add(i);
        }

        return runs;
    }
}
