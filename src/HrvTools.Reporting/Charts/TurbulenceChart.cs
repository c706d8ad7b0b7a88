using HrvTools.Reporting.Drawing;

namespace HrvTools.Reporting.Charts;

/// <summary>The mean intervals around a ventricular beat, with the line whose slope is the index.</summary>
internal static class TurbulenceChart
{
    public static Chart Draw(List<Layer<TurbulenceResult>> layers)
    {
        var chart = new Chart("Heart rate turbulence", "Intervals after the pause", "Mean interval (ms)");
        chart.X.MinimumMajorStep = 1;
        foreach (var (result, pen, label) in layers.Where(layer => layer.Value.TurbulenceSlope is not null))
        {
            var isAlone = layers.Count == 1;
            var onset = Invariant($"Onset {result.TurbulenceOnset:F2}%");
            var slope = Invariant($"Slope {result.TurbulenceSlope:F1} ms/beat");
            var slopePen = isAlone ? Pen.Numbered(1) : pen;
            chart.Line(result.MeanCurve, pen, isAlone ? onset : label, dots: 2.5);
            chart.Line(result.SlopeCurve, slopePen with { Width = 3 }, isAlone ? slope : null);
        }

        return chart;
    }
}
