using OxyPlot;
using OxyPlot.Legends;

namespace HrvTools.Reporting.Drawing;

/// <summary>Fits a chart's title, legend, labels and axes to its size, alike for every format.</summary>
internal static class ChartLayout
{
    private const int NarrowWidth = 720;
    private const int NarrowForSquare = 500;

    public static void Render(Chart chart, IRenderContext surface, int width, int height)
    {
        IPlotModel model = chart.Model;
        model.Update(updateData: true);
        model.Render(surface, new(0, 0, width, height));
    }

    public static void Fit(Chart chart, int width, int height)
    {
        var model = chart.Model;

        // Beside a narrow chart the legend would squeeze the data.
        if (width < (chart.IsSquare ? NarrowForSquare : NarrowWidth))
        {
            var legend = model.Legends[0];
            legend.LegendPosition = LegendPosition.BottomLeft;
            legend.LegendOrientation = LegendOrientation.Horizontal;
            legend.LegendItemSpacing = 10;
        }

        model.TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView;
        model.ClipTitle = false;
        model.Title = WrapTitle(chart.Title, width - 20, model.TitleFontSize * 1.08);

        if (chart.Categories is { } names)
        {
            CategoryLabels.Apply(chart.X, names, width, model.DefaultFontSize);
        }

        // The padding that makes the axes square is known only after a first layout.
        if (chart.IsSquare)
        {
            Render(chart, new TextMeasurer(), width, height);
            var spare = model.PlotArea.Width - model.PlotArea.Height;
            var padding = model.Padding;
            double side = Math.Max(0, spare) / 2;
            double below = Math.Max(0, -spare);
            model.Padding = new(padding.Left + side, padding.Top, padding.Right + side, padding.Bottom + below);
        }
    }

    /// <summary>Two lines at most. Only what the second cannot hold is cut.</summary>
    private static string? WrapTitle(string title, double width, double fontSize)
    {
        string Fitted(string text) =>
            Enumerable
                .Range(0, 146)
                .Select(less => Chart.Plain(text, 300 - 2 * less))
                .FirstOrDefault(cut => TextMeasurer.Width(cut, fontSize) <= width)
            ?? "";
        var fits = Enumerable
            .Range(0, Math.Min(title.Length, 300) + 1)
            .Last(length => TextMeasurer.Width(title[..length], fontSize) <= width);
        var space = fits == title.Length ? -1 : title.LastIndexOf(' ', fits);
        if (title.Length == 0)
        {
            return null;
        }

        return space <= 0 ? Fitted(title) : $"{Fitted(title[..space])}\n{Fitted(title[(space + 1)..])}";
    }
}
