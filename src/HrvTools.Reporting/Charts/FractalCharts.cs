using HrvTools.Analyses.Mfdfa;
using HrvTools.Reporting.Drawing;
using OxyPlot;

namespace HrvTools.Reporting.Charts;

/// <summary>The controls of the scaling methods: the background under the peaks, and h(q) against the scale.</summary>
internal static class FractalCharts
{
    public static Chart Background(List<Layer<FractalResult>> layers)
    {
        var unit = layers[0].Value.Series.UnitName;
        var chart = new Chart(
            "Fractal background",
            "Frequency (Hz)",
            Chart.WithUnit("Power density", unit == "" ? "" : $"{unit}²/Hz"),
            logX: true,
            logY: true
        );
        foreach (var (result, pen, label) in layers)
        {
            var lines = result.GetCurves();
            var (fit, background, isAlone) = (lines[0], lines[1], layers.Count == 1);
            if (isAlone)
            {
                chart.Line(lines[2], Pen.Ink.Faded(70) with { Width = 0.7 }, "Periodogram");
                chart.Band(
                    fit.X,
                    background.Y,
                    fit.Y,
                    Pen.Numbered(1).Faded(110),
                    Invariant($"Peaks, {result.OscillationPercent:F0}%")
                );
            }

            chart.Line(fit, isAlone ? Pen.Numbered(1) : pen, isAlone ? null : label);
            chart.Line(
                background,
                isAlone ? pen with { Width = 2 } : pen with { Style = LineStyle.Dash, Width = 1 },
                isAlone ? Invariant($"Background, {result.FractalOrder:F2}") : null
            );
        }

        chart.Key(layers.Count > 1 ? "Background" : null, Pen.Guide);
        return chart;
    }

    /// <summary>One result shows five moments, and several show the one nearest to 0.</summary>
    public static Chart Multiscale(List<Layer<MfdfaResult>> layers)
    {
        var chart = new Chart(
            "Multiscale MFDFA",
            "Scale (beats)",
            layers.Count == 1 ? "h(q)" : $"h({Central(layers[0].Value).Line})",
            logX: true
        );
        if (layers is [var only])
        {
            var lines = MultiscaleMfdfa.Curves(only.Value).ToList();
            var shown = Enumerable.Range(0, 5).Select(i => lines[i * (lines.Count - 1) / 4]).Distinct().ToList();
            shown.ForEach(line =>
                chart.Line(line, Pen.Numbered(shown.IndexOf(line)), line.Line.Replace("=", " = "), dots: 2.5)
            );
            return chart;
        }

        layers.ForEach(layer => chart.Line(Central(layer.Value), layer.Pen, layer.Label));
        return chart;
    }

    public static HrvCurve Central(MfdfaResult result) =>
        MultiscaleMfdfa
            .Curves(result)
            .Zip(result.Lines, (curve, line) => (curve, line.Q))
            .OrderBy(one => Math.Abs(one.Q))
            .First()
            .curve;
}
