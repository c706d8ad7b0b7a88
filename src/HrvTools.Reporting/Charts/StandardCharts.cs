using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using OxyPlot;

namespace HrvTools.Reporting.Charts;

/// <summary>Charts of the standard indices.</summary>
internal static class StandardCharts
{
    public static Chart Spectrum(List<Layer<SpectrumResult>> layers, Workers workers)
    {
        var chart = new Chart("Spectrum", "Frequency (Hz)", "Power density (ms²/Hz)");
        layers.ForEach(layer => chart.Line(layer.Value.Curves(workers).First(), layer.Pen, layer.Label));
        chart.X.Minimum = 0;
        chart.Y.Minimum = 0;
        chart.X.MaximumPadding = 0;
        return WithBands(chart, layers[0].Value.Options);
    }

    /// <summary>A long recording's own periodogram carries the curve on below the segments' reach.</summary>
    public static Chart LogSpectrum(List<Layer<SpectrumResult>> layers, Workers workers)
    {
        var chart = new Chart("Spectrum, log-log", "Frequency (Hz)", "Power density (ms²/Hz)", logX: true, logY: true);
        foreach (var (result, pen, label) in layers)
        {
            if (result.LongTerm is { } whole)
            {
                chart.Line(
                    whole.Frequencies,
                    whole.Values,
                    pen.Faded(90) with
                    {
                        Width = 0.7,
                    },
                    layers.Count == 1 ? "Whole recording" : null
                );
            }

            chart.Line(
                result.Curves(workers).First(),
                pen,
                label ?? (result.LongTerm is null ? null : "Mean of segments")
            );
            if (result is { SpectralSlope: { } slope, SpectralIntercept: { } intercept })
            {
                MethodCharts.DrawPowerLaw(
                    chart,
                    [LongTermSpectrum.SlopeFrom, LongTermSpectrum.SlopeTo],
                    new(slope, intercept * Math.Log(10), 1),
                    layers.Count == 1 ? Pen.Ink : pen,
                    layers.Count == 1 ? Invariant($"Slope {slope:F2}") : null
                );
            }
        }

        return WithBands(chart, layers[0].Value.Options);
    }

    public static Chart Poincare(List<Layer<PoincareResult>> layers, Workers workers)
    {
        var chart = new Chart("Poincaré plot", "Interval n (ms)", "Interval n + 1 (ms)");
        var curves = layers.ConvertAll(layer => layer.Value.Curves(workers).ToList());
        for (var i = 0; i < layers.Count; i++)
        {
            chart.Dots(curves[i][0].X, curves[i][0].Y, layers[i].Pen.Faded(110), size: 1.6);
        }

        for (var i = 0; i < layers.Count; i++)
        {
            var (result, pen, label) = layers[i];
            chart.Line(curves[i][1], new(OxyColors.White, Width: 3.5));
            chart.Line(
                curves[i][1],
                layers.Count == 1 ? Pen.Ink : pen with { Width = 2 },
                label ?? Invariant($"SD1 {result.Sd1:F1}, SD2 {result.Sd2:F1} ms")
            );
        }

        var all = curves.SelectMany(pair => pair).SelectMany(curve => curve.X.Concat(curve.Y));
        chart.Guide(0, 1, "Identity");
        chart.MakeSquare(all.Min(), all.Max());
        return chart;
    }

    public static Chart Dfa(List<Layer<DfaResult>> layers)
    {
        var chart = new Chart(
            "Detrended fluctuation",
            "Scale n (beats)",
            Chart.WithUnit("F(n)", layers[0].Value.Series.UnitName),
            logX: true,
            logY: true
        );
        foreach (var (result, own, label) in layers)
        {
            DfaRange[] ranges = [result.Short, result.Long];
            for (var number = 0; number < ranges.Length; number++)
            {
                var range = ranges[number];
                if (range.Fit is { } fit)
                {
                    var pen = layers.Count == 1 ? Pen.Numbered(number) : own;
                    chart.Dots(range.Scales, range.Fluctuations, pen, size: 2.5);
                    MethodCharts.DrawPowerLaw(
                        chart,
                        range.Scales,
                        fit,
                        pen,
                        layers.Count == 1 ? Invariant($"α{number + 1} = {fit.Slope:F2}") : label
                    );
                }
            }
        }

        return chart;
    }

    private static Chart WithBands(Chart chart, SpectrumOptions options)
    {
        // A logarithmic axis has no zero.
        void Shade(string name, Band band, Pen pen) => chart.Shade(Math.Max(band.Low, 1e-9), band.High, pen, name);

        Shade("VLF", options.Vlf, Pen.Numbered(6).Faded(22));
        Shade("LF", options.Lf, Pen.Numbered(4).Faded(50));
        Shade("HF", options.Hf, Pen.Numbered(5).Faded(50));

        return chart;
    }
}
