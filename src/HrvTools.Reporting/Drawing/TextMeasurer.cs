using OxyPlot;

namespace HrvTools.Reporting.Drawing;

/// <summary>Estimates text in Arial, a little wide. OxyPlot's own estimate is a quarter too narrow and gives Greek no
/// width. The height is that of a capital, because OxyPlot centres text by half of it. It draws nothing.</summary>
internal class TextMeasurer : ClippingRenderContext
{
    public static double Width(string text, double fontSize) =>
        fontSize
        * text.Sum(character =>
            character switch
            {
                'i' or 'j' or 'l' or 'I' or ' ' or '.' or ',' or ':' or ';' or '\'' or '|' or '!' => 0.3,
                'f' or 't' or 'r' or '(' or ')' or '-' or '/' => 0.37,
                'm' or 'w' or 'M' or 'W' or '%' or '@' or >= '\u2E80' => 1,
                _ => char.IsUpper(character) || character == '&' ? 0.74 : 0.59,
            }
        );

    public override OxySize MeasureText(
        string text,
        string? fontFamily = null,
        double fontSize = 10,
        double fontWeight = 500
    )
    {
        // OxyPlot also spaces several lines by their share of the height.
        var lines = (text ?? "").Split('\n');
        return new(
            lines.Max(line => Width(line, fontSize)) * (fontWeight > FontWeights.Normal ? 1.08 : 1),
            fontSize * (lines.Length == 1 ? 0.8 : 1.2 * lines.Length)
        );
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) { }

    protected override void ResetClip() { }

    protected override void SetClip(OxyRect clippingRectangle) { }
}
