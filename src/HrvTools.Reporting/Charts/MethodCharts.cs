using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using OxyPlot;

namespace HrvTools.Reporting.Charts;

/// <summary>Charts of the four main methods.</summary>
internal static class MethodCharts
{
    public static Chart Sdfdinn(List<Layer<AlphaCResult>> layers, Workers workers)
    {
        // Towards -3 the curve climbs by many powers of ten, and would flatten the part that matters.
        double from = Math.Min(-0.1, layers.Min(layer => layer.Value.AlphaC) - 0.5);
        double to = Math.Max(2, layers.Max(layer => layer.Value.AlphaC) + 1);
        var chart = new Chart(
            "Fractional differintegration",
            "Order α",
            Chart.WithUnit("SDFDINN", layers[0].Value.Series.UnitName)
        );
        (Pen Pen, string Label)[] marks =
        [
            (Pen.Ink with { Marker = MarkerType.Square }, "SDNN (α = 0)"),
            (Pen.Ink with { Marker = MarkerType.Triangle }, "RMSSD (α = 1)"),
            (Pen.Ink, "Minimum (AlphaC)"),
        ];
        foreach (var (result, pen, label) in layers)
        {
            var curve = result.Curves(workers).Single();
            int[] shown = [.. Enumerable.Range(0, curve.X.Count).Where(i => curve.X[i] >= from && curve.X[i] <= to)];
            chart.Line([.. shown.Select(i => curve.X[i])], [.. shown.Select(i => curve.Y[i])], pen, label);
            (double X, double Y)[] points =
            [
                (0, curve.Y[curve.X.ToList().IndexOf(0)]),
                (1, curve.Y[curve.X.ToList().IndexOf(1)]),
                (result.AlphaC, result.SdfdinnMin),
            ];
            for (var i = 0; i < points.Length; i++)
            {
                chart.Dots(
                    [points[i].X],
                    [points[i].Y],
                    layers.Count == 1 ? marks[i].Pen : pen with { Marker = marks[i].Pen.Marker },
                    size: 4
                );
            }
        }

        Array.ForEach(marks, mark => chart.Key(mark.Label, mark.Pen, asDot: true));
        chart.Y.Minimum = 0;
        return chart;
    }

    /// <summary>
    /// One result shows five moments in their own colours; several show the outer two and the middle one.
    /// </summary>
    public static Chart Fluctuation(List<Layer<MfdfaResult>> layers)
    {
        var moments = layers.Count == 1 ? 5 : 3;
        var chart = new Chart(
            "Fluctuation functions",
            "Scale s (beats)",
            Chart.WithUnit("Fq(s)", layers[0].Value.Series.UnitName),
            logX: true,
            logY: true
        );
        foreach (var (result, own, label) in layers)
        {
            var lines = Enumerable
                .Range(0, moments)
                .Select(i => result.Lines[(moments - 1 - i) * (result.Lines.Length - 1) / (moments - 1)])
                .Distinct()
                .ToList();
            if (layers.Count > 1)
            {
                var shown = string.Join(", ", lines.Select(line => Invariant($"{line.Q:G4}")));
                chart.Title = $"Fluctuation functions for q = {shown}, from the top";
            }

            foreach (var line in lines)
            {
                var pen = layers.Count == 1 ? Pen.Numbered(lines.IndexOf(line)) : own;
                chart.Dots(result.Scales, Array.ConvertAll(line.LogFluctuation, Math.Exp), pen, size: 2.5);
                DrawPowerLaw(
                    chart,
                    result.Scales,
                    line.Fit,
                    pen,
                    layers.Count == 1 ? Invariant($"q = {line.Q:G4}, h = {line.Fit.Slope:F2}") : label
                );
            }
        }

        return chart;
    }

    public static void DrawPowerLaw(Chart chart, double[] scales, LineFit fit, Pen pen, string? label) =>
        chart.Line(
            [scales[0], scales[^1]],
            [Math.Exp(fit.At(Math.Log(scales[0]))), Math.Exp(fit.At(Math.Log(scales[^1])))],
            pen with
            {
                Width = 1.2,
            },
            label
        );

    /// <summary>Any curve that needs nothing but its line.</summary>
    public static Chart Simple<T>(Chart chart, CurveKind kind, List<Layer<T>> layers, Workers workers)
        where T : HrvResult
    {
        layers.ForEach(layer =>
            chart.Line(
                layer.Value.Curves(workers).First(curve => curve.Curve == kind),
                layer.Pen,
                layer.Label,
                dots: 2.5
            )
        );
        return chart;
    }

    public static Chart Dvv(List<Layer<NonlinearityResult>> layers, Workers workers)
    {
        var chart = new Chart(
            "Delay vector variance",
            "Standardised distance (SD)",
            "Target variance (share of the total)"
        );
        var curves = layers.ConvertAll(layer =>
            layer.Value.Curves(workers).Where(curve => curve.Curve == CurveKind.Dvv).ToDictionary(curve => curve.Line)
        );
        for (var i = 0; i < layers.Count; i++)
        {
            var low = curves[i][NonlinearityResult.LowLine];
            var surrogates = layers.Count == 1 ? Pen.Guide : layers[i].Pen with { Style = LineStyle.Dash, Width = 1 };
            chart.Band(low.X, low.Y, curves[i][NonlinearityResult.HighLine].Y, surrogates.Faded(45));
            chart.Line(curves[i][NonlinearityResult.MeanLine], surrogates);
            chart.Line(curves[i][layers[i].Value.TestedLine], layers[i].Pen, layers[i].Label ?? "Series");
        }

        chart.Key("Surrogates' mean", Pen.Guide);
        chart.Key("Surrogates' range", Pen.Guide.Faded(45) with { Style = LineStyle.Solid, Width = 9 });
        chart.Y.Minimum = 0;
        return chart;
    }

    public static Chart DvvScatter(List<Layer<NonlinearityResult>> layers, Workers workers)
    {
        var chart = new Chart("DVV scatter diagram", "Target variance of the series", "Mean of the surrogates");
        var curves = layers.ConvertAll(layer =>
            layer.Value.Curves(workers).Single(curve => curve.Curve == CurveKind.DvvScatter)
        );
        for (var i = 0; i < layers.Count; i++)
        {
            chart.Line(curves[i], layers[i].Pen, layers[i].Label, dots: 2);
        }

        chart.Guide(0, 1, "Bisector (linear)");
        chart.MakeSquare(0, curves.SelectMany(curve => curve.X.Concat(curve.Y)).Append(1).Max());
        return chart;
    }

    public static Chart ArdiOrder(List<Layer<ArdiResult>> layers, Workers workers)
    {
        var chart = new Chart("Autoregressive order", "Segment", "Order (beats)");
        foreach (var (result, pen, label) in layers)
        {
            var curve = result.Curves(workers).Single();
            chart.Line(curve, pen.Faded(curve.X.Count > 100 ? (byte)0 : (byte)70) with { Width = 1 });
            chart.Dots(curve.X, curve.Y, pen, label, curve.X.Count > 100 ? 2 : 3.5);
        }

        foreach (var threshold in layers.Select(layer => layer.Value.Threshold).Distinct())
        {
            chart.Guide(threshold, 0, Invariant($"Threshold {threshold}"));
        }

        chart.Y.Minimum = 0;
        chart.Y.Maximum = layers.Max(layer => layer.Value.MaxOrder) + 1;
        chart.X.MinimumMajorStep = 1;
        chart.X.MinimumRange = 2;
        return chart;
    }
}
