using HrvTools.Reporting.Drawing;
using OxyPlot;

namespace HrvTools.Reporting.Print;

/// <summary>A line of text. Its anchor is the point of its baseline that has a share of its width before it.</summary>
internal sealed record TextLine(
    string Text,
    ScreenPoint Anchor,
    double ShareBefore,
    double Degrees,
    double Size,
    bool IsBold,
    OxyColor Color
);

/// <summary>Reduces a chart to strokes, fills, text and pictures, so that every format gets the same drawing.</summary>
internal abstract class Canvas : TextMeasurer
{
    protected const double PixelsPerInch = 96;

    /// <summary>Where the chart that is being drawn begins.</summary>
    protected double Top { get; private set; }

    /// <summary>Draws the charts one below the other.</summary>
    public void Draw(IReadOnlyList<Chart> charts, int width, int height)
    {
        for (var i = 0; i < charts.Count; i++)
        {
            Top = i * height;
            ChartLayout.Fit(charts[i], width, height);
            ChartLayout.Render(charts[i], this, width, height);
        }
    }

    public sealed override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (stroke.IsVisible() && thickness > 0 && points.Count > 1)
        {
            Stroke(points, stroke, thickness, dashArray ?? []);
        }
    }

    public sealed override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (fill.IsVisible() && points.Count > 2)
        {
            Fill(points, fill);
        }

        DrawLine([.. points, .. points.Take(2)], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
    }

    public sealed override void DrawText(
        ScreenPoint p,
        string? text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        var lines = (text ?? "").Split('\n');
        var (angle, isBold) = (rotate * Math.PI / 180, fontWeight > FontWeights.Normal);
        var height = MeasureText(text ?? "", fontFamily, fontSize, fontWeight).Height;
        var down = new ScreenVector(-Math.Sin(angle), Math.Cos(angle)) * height;

        // Both alignments count -1, 0 and 1, from the left or the top.
        var (shareBefore, shareAbove) = (((int)halign + 1) / 2.0, ((int)valign + 1) / 2.0);
        foreach (var i in Enumerable.Range(0, lines.Length).Where(i => lines[i].Length > 0))
        {
            var anchor = p + down * ((i + 1.0) / lines.Length - shareAbove);
            Write(new(lines[i], anchor, shareBefore, rotate, fontSize, isBold, fill));
        }
    }

    public sealed override void DrawImage(
        OxyImage source,
        double srcX,
        double srcY,
        double srcWidth,
        double srcHeight,
        double destX,
        double destY,
        double destWidth,
        double destHeight,
        double opacity,
        bool interpolate
    ) => Paste(source.GetPixels(), new(destX, destY, destWidth, destHeight));

    /// <summary>With round joins and blunt ends. The dashes and their gaps are in pixels.</summary>
    protected abstract void Stroke(IList<ScreenPoint> points, OxyColor color, double thickness, double[] dashes);

    protected abstract void Fill(IList<ScreenPoint> points, OxyColor color);

    protected abstract void Write(TextLine line);

    protected abstract void Paste(OxyColor[,] pixels, OxyRect place);
}
