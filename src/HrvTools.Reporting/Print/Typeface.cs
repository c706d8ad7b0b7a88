using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;
using OxyPlot;
using SixLabors.Fonts;
using SixLabors.Fonts.Unicode;

namespace HrvTools.Reporting.Print;

/// <summary>One character's shape. Lengths are in ems, from its origin on the baseline, with y pointing down.</summary>
internal sealed record Glyph(string Text, int Id, double Advance, List<List<ScreenPoint>> Contours)
{
    public bool IsMissing => Id == 0;
}

/// <summary>The font that comes with the module, so that a picture is the same on a server that has none.</summary>
internal sealed class Typeface
{
    /// <summary>
    /// At this share of its size, Inter is about as wide and tall as the Arial that layouts reckon with.
    /// </summary>
    public const double LikeArial = 0.94;

    private const int Units = 1000;

    private readonly ConcurrentDictionary<int, Glyph> known = new();
    private readonly Font font;

    private Typeface(string name)
    {
        using var resource = typeof(Typeface).Assembly.GetManifestResourceStream($"{name}.ttf")!;
        (Name, File) = (name, new BinaryReader(resource).ReadBytes((int)resource.Length));
        font = new FontCollection().Add(new MemoryStream(File), CultureInfo.InvariantCulture).CreateFont(Units);
    }

    public static Typeface Regular => field ??= new("Inter-Regular");

    public static Typeface Bold => field ??= new("Inter-Bold");

    public string Name { get; }

    public byte[] File { get; }

    public List<Glyph> Glyphs(string text)
    {
        var (composed, glyphs) = (text.Normalize(), new List<Glyph>());
        for (var i = 0; i < composed.Length; i += char.IsSurrogate(composed[i]) ? 2 : 1)
        {
            if (char.GetUnicodeCategory(composed, i) != UnicodeCategory.Format)
            {
                glyphs.Add(known.GetOrAdd(char.ConvertToUtf32(composed, i), Read));
            }
        }

        return glyphs;
    }

    private Glyph Read(int character)
    {
        font.TryGetGlyphs(new CodePoint(character), out var found);
        var (metrics, outline, text) = (found![0].GlyphMetrics, new Outline(), char.ConvertFromUtf32(character));

        // The library centres a line of one em on the font's height, and counts from the top of that line.
        var (whole, em) = (font.FontMetrics.HorizontalMetrics, (float)metrics.UnitsPerEm);
        var baseline = (whole.Ascender - (whole.LineHeight - em) / 2) / em * Units;
        var options = new TextOptions(font) { Origin = new(0, -baseline), KerningMode = KerningMode.None };
        TextRenderer.RenderTextTo(outline, text, options);
        return new(text, metrics.GlyphId, metrics.AdvanceWidth / em, outline.Contours);
    }

    private sealed class Outline : IGlyphRenderer
    {
        private const int StepsInCurve = 8;

        private Vector2 pen;

        public List<List<ScreenPoint>> Contours { get; } = [];

        public void BeginFigure() => Contours.Add([]);

        public void MoveTo(Vector2 point) => LineTo(point);

        public void LineTo(Vector2 point)
        {
            pen = point;
            Contours[^1].Add(new(point.X / Units, point.Y / Units));
        }

        public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
            Curve([pen, secondControlPoint, point]);

        public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point) =>
            Curve([pen, secondControlPoint, thirdControlPoint, point]);

        public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

        public TextDecorations EnabledDecorations() => TextDecorations.None;

        public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }

        public void BeginText(in FontRectangle bounds) { }

        public void EndFigure() { }

        public void EndGlyph() { }

        public void EndText() { }

        /// <summary>De Casteljau's construction.</summary>
        private static Vector2 PointOn(Vector2[] curve, float share) =>
            curve is [var only]
                ? only
                : PointOn([.. curve.Zip(curve.Skip(1), (a, b) => Vector2.Lerp(a, b, share))], share);

        private void Curve(Vector2[] controls)
        {
            for (var step = 1; step <= StepsInCurve; step++)
            {
                LineTo(PointOn(controls, (float)step / StepsInCurve));
            }
        }
    }
}
