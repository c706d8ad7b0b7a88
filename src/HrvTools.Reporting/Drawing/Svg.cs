using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Legends;

namespace HrvTools.Reporting.Drawing;

/// <summary>Turns charts into one compact SVG element, one below the other.</summary>
internal static class Svg
{
    public const int DefaultWidth = 720;
    public const int DefaultHeight = 420;

    private const int NarrowForSquare = 500;

    private static readonly Regex Coordinates = new(
        "(?<= (?:points|cx|cy|x|y)=\")[^\"]*",
        RegexOptions.CultureInvariant
    );
    private static readonly Regex SpareDecimals = new(@"(?<=\.\d\d)\d+", RegexOptions.CultureInvariant);
    private static readonly Regex Tags = new("<[^>]*>", RegexOptions.CultureInvariant);

    /// <param name="charts">At least one.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">Of each chart.</param>
    /// <param name="id">Keeps the clip paths of charts apart that share a page.</param>
    public static string Render(IReadOnlyList<Chart> charts, int width, int height, string id)
    {
        var svg = new StringBuilder();
        var total = height * charts.Count;
        svg.Append("<svg xmlns=\"http://www.w3.org/2000/svg\" ");
        svg.Append(Invariant($"width=\"{width}\" height=\"{total}\" viewBox=\"0 0 {width} {total}\" role=\"img\">"));
        svg.Append("<title>").Append(WebUtility.HtmlEncode(Chart.Plain(charts[0].Title, 200))).Append("</title>\n");
        for (var i = 0; i < charts.Count; i++)
        {
            var prefix = Invariant($"{id}-{i}-");

            // Only tags are rewritten, so that no text of the user's is.
            var opening = Invariant($"<svg y=\"{i * height}\" width=\"{width}\" height=\"{height}\">");
            var body = Tags.Replace(Draw(charts[i], width, height), tag => Rewrite(tag.Value, opening, prefix));
            svg.Append(body.Trim('\uFEFF', '\r', '\n').Replace("\r", "")).Append('\n');
        }

        return svg.Append("</svg>").ToString();
    }

    /// <summary>Fits one of OxyPlot's tags to be part of a larger SVG, and shortens its numbers.</summary>
    private static string Rewrite(string tag, string opening, string idPrefix)
    {
        if (tag.StartsWith("<?", StringComparison.Ordinal) || tag.StartsWith("<!", StringComparison.Ordinal))
        {
            return "";
        }

        if (tag.StartsWith("<svg", StringComparison.Ordinal))
        {
            return opening;
        }

        return Coordinates
            .Replace(tag, numbers => SpareDecimals.Replace(numbers.Value, ""))
            .Replace(" dominant-baseline=\"baseline\"", "")
            .Replace(" xlink:href=", " href=")
            .Replace("id=\"", "id=\"" + idPrefix)
            .Replace("url(#", "url(#" + idPrefix);
    }

    private static string Draw(Chart chart, int width, int height)
    {
        var model = chart.Model;
        string Export() =>
            new SvgExporter
            {
                Width = width,
                Height = height,
                UseVerticalTextAlignmentWorkaround = true,
                TextMeasurer = new TextMeasurer(),
            }.ExportToString(model);

        // Beside a narrow chart the legend would squeeze the data.
        if (width < (chart.IsSquare ? NarrowForSquare : DefaultWidth))
        {
            var legend = model.Legends[0];
            legend.LegendPosition = LegendPosition.BottomLeft;
            legend.LegendOrientation = LegendOrientation.Horizontal;
            legend.LegendItemSpacing = 10;
        }

        model.TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView;
        model.ClipTitle = false;
        model.SubtitleFontSize = model.TitleFontSize;
        model.SubtitleFontWeight = FontWeights.Bold;
        (model.Title, model.Subtitle) = WrapTitle(chart.Title, width - 20, model.TitleFontSize * 1.08);

        if (chart.Categories is { } names)
        {
            CategoryLabels.Apply(chart.X, names, width, model.DefaultFontSize);
        }

        // The padding that makes the axes square is known only after a first layout.
        if (chart.IsSquare)
        {
            Export();
            var spare = model.PlotArea.Width - model.PlotArea.Height;
            var padding = model.Padding;
            double side = Math.Max(0, spare) / 2;
            double below = Math.Max(0, -spare);
            model.Padding = new(padding.Left + side, padding.Top, padding.Right + side, padding.Bottom + below);
        }

        return Export();
    }

    /// <summary>Two lines at most. Only what the second cannot hold is cut.</summary>
    private static (string? First, string? Second) WrapTitle(string title, double width, double fontSize)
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
            return (null, null);
        }

        return space <= 0 ? (Fitted(title), null) : (Fitted(title[..space]), Fitted(title[(space + 1)..]));
    }
}
