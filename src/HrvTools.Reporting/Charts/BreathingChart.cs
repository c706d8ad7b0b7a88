using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Series;

namespace HrvTools.Reporting.Charts;

/// <summary>The breathing rate of each window, with its median and the HF band.</summary>
internal static class BreathingChart
{
    public static Chart Draw(List<Layer<BreathingResult>> layers, Workers workers)
    {
        var seconds = layers.Max(layer => layer.Value.Series.NominalSeconds);
        var unit = TimeUnit.For(seconds);
        var chart = new Chart("Breathing", unit.Title, "Breaths a minute") { SecondsPerX = unit.Seconds };
        double[] whole = [0, seconds / unit.Seconds];
        var curves = layers.ConvertAll(layer => layer.Value.Curves(workers).First());
        if (curves.Exists(curve => curve.X.Count > 0))
        {
            var edges = PopulationProfile.Of(layers[0].Value.Population).BandEdges;
            var low = 60 * edges[2];
            var high = 60 * edges[3];
            chart.Band(whole, [low, low], [high, high], Pen.Numbered(5).Faded(50), "HF band");
        }

        for (var i = 0; i < layers.Count; i++)
        {
            var (result, pen, label) = layers[i];
            var source = result.Source == BreathingSource.Ecg ? "From the R waves" : "From the intervals";
            double[] times = [.. curves[i].X.Select(time => time / unit.Seconds)];
            chart.Dots(
                times,
                curves[i].Y,
                pen,
                label ?? (layers.Count == 1 ? source : null),
                times.Length > 300 ? 1.5 : 3
            );
            if (result.BreathingRate is { } rate && layers.Count == 1)
            {
                chart.Line(whole, [rate, rate], Pen.Ink, Invariant($"Median, {rate:F1}"));
            }
        }

        chart.X.Minimum = 0;
        chart.X.Maximum = whole[1];
        chart.Y.Minimum = 0;
        return chart;
    }
}
