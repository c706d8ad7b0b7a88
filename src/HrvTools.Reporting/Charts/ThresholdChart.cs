using HrvTools.Analyses.Threshold;
using HrvTools.Reporting.Drawing;

namespace HrvTools.Reporting.Charts;

/// <summary>A ramp's running alpha 1 against its heart rate, with the fit and its crossings.</summary>
internal static class ThresholdChart
{
    public static Chart Draw(List<Layer<ThresholdResult>> layers)
    {
        var chart = new Chart("Ramp test", "Heart rate (bpm)", "DFA α1");
        var floor =
            Math.Min(ThresholdAnalysis.AnaerobicLevel, layers.Min(layer => layer.Value.Ramp.Alphas.Min())) - 0.1;
        var top = Math.Max(ThresholdAnalysis.AerobicLevel, layers.Max(layer => layer.Value.Ramp.Alphas.Max())) + 0.1;
        chart.Y.Minimum = floor;
        chart.Y.Maximum = top;
        chart.X.MinimumRange = 10;
        foreach (var (result, pen, label) in layers)
        {
            void Mark(string name, double? rate, double level, Pen own)
            {
                if (rate is { } at)
                {
                    var isAlone = layers.Count == 1;
                    var key = isAlone ? Invariant($"{name}, {at:F0} bpm") : null;
                    chart.Line([at, at], [floor, level], isAlone ? own : pen with { Width = 1 }, key);
                }
            }

            chart.Dots(result.Ramp.HeartRates, result.Ramp.Alphas, pen.Faded(90), size: 2.5);
            chart.Line(result.Ramp.Fit.X, result.Ramp.Fit.Y, pen with { Width = 2 }, label ?? "Fit");
            Mark("Aerobic", result.AerobicHR, ThresholdAnalysis.AerobicLevel, Pen.Numbered(2));
            Mark("Anaerobic", result.AnaerobicHR, ThresholdAnalysis.AnaerobicLevel, Pen.Numbered(1));
        }

        chart.Guide(ThresholdAnalysis.AerobicLevel, 0, "α1 = 0.75 and 0.5");
        chart.Guide(ThresholdAnalysis.AnaerobicLevel, 0, null);
        return chart;
    }
}
