using System.Globalization;
using System.Net;
using System.Text;
using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using OxyPlot;

namespace HrvTools.Reporting.Print;

/// <summary>Draws charts as one compact SVG element, with real text. Shapes of one style share a group.</summary>
internal sealed class Svg : Canvas
{
    public const int DefaultWidth = 720;
    public const int DefaultHeight = 420;

    private const int FewestForMarker = 8;

    private readonly StringBuilder svg = new();
    private readonly List<OxyRect> clips = [];
    private readonly string? idInPage;
    private OxyRect? clip;
    private (OxyRect? Clip, string Style)? group;
    private int markers;

    private Svg(string? idInPage) => this.idInPage = idInPage;

    /// <param name="charts">At least one.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">Of each chart.</param>
    /// <param name="idInPage">Keeps apart the charts that share a page. There they are written to be small.</param>
    public static string Render(IReadOnlyList<Chart> charts, int width, int height, string? idInPage = null)
    {
        var (canvas, total) = (new Svg(idInPage), height * charts.Count);
        canvas.Add(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{total}\" "
                + $"viewBox=\"0 0 {width} {total}\" role=\"img\" font-family=\"{charts[0].Model.DefaultFont}\" "
                + $"stroke-linejoin=\"round\">"
                + $"<title>{WebUtility.HtmlEncode(Chart.Plain(charts[0].Title, 200))}</title>\n"
                + $"<rect width=\"{width}\" height=\"{total}\" fill=\"#fff\"/>"
        );
        canvas.Draw(charts, width, height);
        return canvas.svg.Append(canvas.group is null ? "</svg>" : "</g></svg>").ToString();
    }

    public override void DrawEllipse(
        OxyRect extents,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) => DrawEllipses([extents], fill, stroke, thickness, edgeRenderingMode);

    /// <summary>
    /// Dots, which are round and have no edge. A drawing program can edit circles, but a marker is smaller.
    /// </summary>
    public override void DrawEllipses(
        IList<OxyRect> rectangles,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        Group(Paint("fill", fill));
        if (idInPage is not null && rectangles.Count >= FewestForMarker)
        {
            var id = Invariant($"{idInPage}-dot{markers++}");
            Add(
                $"<marker id=\"{id}\" overflow=\"visible\" markerUnits=\"userSpaceOnUse\">"
                    + $"<circle r=\"{Number(rectangles[0].Width / 2)}\"/></marker><path fill=\"none\" "
                    + $"style=\"marker:url(#{id})\" d=\"M{Points(rectangles.Select(dot => dot.Center))}\"/>"
            );
            return;
        }

        foreach (var dot in rectangles)
        {
            var radius = Number(dot.Width / 2);
            Add(
                $"<ellipse cx=\"{Number(dot.Center.X)}\" "
                    + $"cy=\"{Number(Top + dot.Center.Y)}\" rx=\"{radius}\" ry=\"{radius}\"/>"
            );
        }
    }

    protected override void Stroke(IList<ScreenPoint> points, OxyColor color, double thickness, double[] dashes)
    {
        var isRule = thickness == 1 && points is [var from, var to] && (from.X == to.X || from.Y == to.Y);
        var pattern = dashes.Length > 0 ? $";stroke-dasharray:{string.Join(",", dashes.Select(Number))}" : "";
        Group(
            $"fill:none;{Paint("stroke", color)};stroke-width:{Number(thickness)}{pattern}"
                + (isRule ? ";shape-rendering:crispEdges" : "")
        );
        Add($"<polyline points=\"{Points(points)}\"/>");
    }

    protected override void Fill(IList<ScreenPoint> points, OxyColor color)
    {
        Group(Paint("fill", color));
        Add($"<polygon points=\"{Points(points)}\"/>");
    }

    protected override void Write(TextLine line)
    {
        var anchor = line.ShareBefore switch
        {
            0 => "start",
            1 => "end",
            _ => "middle",
        };
        var weight = line.IsBold ? ";font-weight:700" : "";
        Group($"{Paint("fill", line.Color)};font-size:{Number(line.Size)}px;text-anchor:{anchor}{weight}");
        var turn = line.Degrees == 0 ? "" : $" rotate({Number(line.Degrees)})";
        Add($"<text transform=\"translate({Points([line.Anchor])}){turn}\">{WebUtility.HtmlEncode(line.Text)}</text>");
    }

    protected override void Paste(OxyColor[,] pixels, OxyRect place)
    {
        var (bitmap, png) = (new Bitmap(pixels.GetLength(0), pixels.GetLength(1)), new MemoryStream());
        bitmap.Paste(pixels, new(0, 0, pixels.GetLength(0), pixels.GetLength(1)));
        bitmap.SavePng(png, (int)PixelsPerInch);
        Group("");
        Add(
            $"<image {Box(Lowered(place))} preserveAspectRatio=\"none\" "
                + $"href=\"data:image/png;base64,{Convert.ToBase64String(png.ToArray())}\"/>"
        );
    }

    /// <summary>OxyPlot also clips to the whole chart, inside which it has laid out everything.</summary>
    protected override void SetClip(OxyRect clippingRectangle) =>
        clip = clippingRectangle.Left > 0 ? Lowered(clippingRectangle) : null;

    protected override void ResetClip() => clip = null;

    private static string Paint(string part, OxyColor color) =>
        Invariant($"{part}:rgb({color.R},{color.G},{color.B})")
        + (color.A == byte.MaxValue ? "" : Invariant($";{part}-opacity:{color.A / 255.0:0.###}"));

    private void Group(string style)
    {
        if (group is { } open && open.Style == style && open.Clip.Equals(clip))
        {
            return;
        }

        svg.Append(group is null ? "" : "</g>");
        group = (clip, style);
        string Id(OxyRect area) => Invariant($"{idInPage ?? "chart"}-clip{clips.IndexOf(area)}");
        if (clip is { } fresh && !clips.Contains(fresh))
        {
            clips.Add(fresh);
            Add($"<clipPath id=\"{Id(fresh)}\"><rect {Box(fresh)}/></clipPath>");
        }

        Add($"<g style=\"{style}\"{(clip is { } area ? $" clip-path=\"url(#{Id(area)})\"" : "")}>");
    }

    private void Add(InvariantText markup) => svg.Append(markup.ToString()).Append('\n');

    private OxyRect Lowered(OxyRect place) => place.Offset(0, Top);

    private string Box(OxyRect place) =>
        $"x=\"{Number(place.Left)}\" y=\"{Number(place.Top)}\" "
        + $"width=\"{Number(place.Width)}\" height=\"{Number(place.Height)}\"";

    private string Number(double value) =>
        Math.Round(value, idInPage is null ? 2 : 1).ToString(CultureInfo.InvariantCulture);

    private string Points(IEnumerable<ScreenPoint> points) =>
        string.Join(" ", points.Select(point => $"{Number(point.X)},{Number(Top + point.Y)}"));
}
