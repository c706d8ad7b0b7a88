using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using OxyPlot;
using OxyPlot.Annotations;

namespace HrvTools.Reporting.Charts;

/// <summary>
/// The power density over time, a panel an input. Its cells are one picture: as shapes they are bulky.
/// </summary>
internal static class SpectrogramChart
{
    private const int Decades = 4;
    private const int Shades = 32;

    private static readonly OxyPalette Palette = OxyPalettes.Viridis(Decades * Shades + 1);
    private static readonly Pen Missing = new(OxyColor.Parse("#999999"), Width: 9);
    private static readonly Pen Edge = new(OxyColors.White, LineStyle.Dash, 1);

    public static List<Chart> Draw(List<Layer<SpectrumResult>> layers, Workers workers)
    {
        var grids = layers.ConvertAll(layer => Spectrogram.Of(layer.Value.Series, layer.Value.Options.Hf, workers));
        var densities = Sample.Sorted([
            .. grids.SelectMany(grid => grid.Columns).SelectMany(all => all).Where(d => d > 0),
        ]);
        if (densities.Length == 0)
        {
            return [];
        }

        // The panels share one scale, and a few artefacts do not set it.
        var top = Math.Round(2 * Math.Log10(Sample.Quantile(densities, 0.995))) / 2;
        var names = Layers.Names(layers.ConvertAll(layer => layer.Value.Series));
        return
        [
            .. layers.Select(
                (layer, i) =>
                    Panel(
                        layers.Count == 1 ? "Spectrogram" : $"Spectrogram: {names[i]}",
                        grids[i],
                        layer.Value.Options,
                        top
                    )
            ),
        ];
    }

    private static Chart Panel(string title, Spectrogram grid, SpectrumOptions bands, double top)
    {
        var unit = TimeUnit.For(grid.Times[^1]);
        var chart = new Chart(title, unit.Title, "Frequency (Hz)") { SecondsPerX = unit.Seconds };
        var left = (grid.Times[0] - grid.ColumnSeconds / 2) / unit.Seconds;
        var right = (grid.Times[^1] + grid.ColumnSeconds / 2) / unit.Seconds;
        var row = grid.Frequencies.Length > 1 ? grid.Frequencies[1] - grid.Frequencies[0] : grid.Frequencies[0];
        chart.X.Minimum = left;
        chart.X.Maximum = right;
        chart.Y.Minimum = 0;
        chart.Y.Maximum = grid.Frequencies[^1] + row / 2;
        chart.Model.Annotations.Add(
            new ImageAnnotation
            {
                ImageSource = Picture(grid, top),
                X = new(left, PlotLengthUnit.Data),
                Y = new(chart.Y.Maximum, PlotLengthUnit.Data),
                Width = new(right - left, PlotLengthUnit.Data),
                Height = new(row * grid.Frequencies.Length, PlotLengthUnit.Data),
                HorizontalAlignment = HorizontalAlignment.Left,
                VerticalAlignment = VerticalAlignment.Top,
                Layer = AnnotationLayer.BelowAxes,
            }
        );
        foreach (var edge in new[] { bands.Lf.Low, bands.Lf.High, bands.Hf.Low, bands.Hf.High }.Distinct())
        {
            chart.Line([left, right], [edge, edge], Edge);
        }

        foreach (var (name, band) in new[] { ("LF", bands.Lf), ("HF", bands.Hf) })
        {
            chart.Text(left + 0.05 * (right - left), (band.Low + band.High) / 2, name, Pen.Ink);
            ((TextAnnotation)chart.Model.Annotations[^1]).Background = OxyColor.FromAColor(190, OxyColors.White);
        }
        for (var power = Math.Floor(top); power >= top - Decades; power--)
        {
            var density = Math.Pow(10, power);
            chart.Key(Invariant($"{density:0.############} ms²/Hz"), new(Color(density, top), Width: 9));
        }

        chart.Key(grid.Columns.Any(column => column.Any(double.IsNaN)) ? "Too few beats" : null, Missing);
        return chart;
    }

    private static OxyImage Picture(Spectrogram grid, double top)
    {
        var rows = grid.Frequencies.Length;
        var pixels = new OxyColor[grid.Columns.Length, rows];
        for (var x = 0; x < grid.Columns.Length; x++)
        {
            for (var y = 0; y < rows; y++)
            {
                pixels[x, y] = Color(grid.Columns[x][rows - 1 - y], top);
            }
        }

        return OxyImage.Create(pixels, ImageFormat.Png);
    }

    private static OxyColor Color(double density, double top) =>
        double.IsNaN(density)
            ? Missing.Color
            : Palette.Colors[(int)(Shades * Math.Max(0, Math.Min(Decades, Math.Log10(density) - top + Decades)))];
}
