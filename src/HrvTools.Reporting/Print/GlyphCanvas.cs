using OxyPlot;

namespace HrvTools.Reporting.Print;

/// <summary>A canvas that sets its own text, in the font that comes with the module.</summary>
internal abstract class GlyphCanvas : Canvas
{
    private readonly SortedSet<string> lacking = new(StringComparer.Ordinal);

    /// <summary>The characters that the font does not have.</summary>
    public IEnumerable<string> Lacking => lacking;

    public abstract void Save(Stream stream);

    protected sealed override void Write(TextLine line)
    {
        var font = line.IsBold ? Typeface.Bold : Typeface.Regular;
        var (glyphs, angle) = (font.Glyphs(line.Text), line.Degrees * Math.PI / 180);
        var em = new ScreenVector(Math.Cos(angle), Math.Sin(angle)) * (line.Size * Typeface.LikeArial);
        lacking.UnionWith(glyphs.Where(glyph => glyph.IsMissing).Select(glyph => glyph.Text));
        Write(font, glyphs, line.Anchor - em * (line.ShareBefore * glyphs.Sum(glyph => glyph.Advance)), em, line.Color);
    }

    /// <summary>From a point of the baseline. The vector is one em along that line.</summary>
    protected abstract void Write(
        Typeface font,
        List<Glyph> glyphs,
        ScreenPoint start,
        ScreenVector em,
        OxyColor color
    );
}
