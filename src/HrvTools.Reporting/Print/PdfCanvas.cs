using System.Text;
using HrvTools.Numerics;
using OxyPlot;

namespace HrvTools.Reporting.Print;

/// <summary>Draws on one page of a PDF, in vectors and real text.</summary>
internal sealed class PdfCanvas(int width, int height) : GlyphCanvas
{
    private const double PointsPerPixel = 72 / PixelsPerInch;

    private readonly PdfFile pdf = new();
    private readonly StringBuilder page = new();
    private readonly SortedDictionary<string, PdfFont> fonts = new(StringComparer.Ordinal);
    private readonly SortedSet<byte> opacities = [];
    private readonly List<string> images = [];

    public override void Save(Stream stream)
    {
        var (across, down) = (width * PointsPerPixel, height * PointsPerPixel);
        var content = pdf.Add("", PdfFile.Ascii($"{PointsPerPixel} 0 0 {-PointsPerPixel} 0 {down} cm 1 j\n{page}"));
        var typefaces = string.Join(" ", fonts.Select(font => $"/{font.Key} {font.Value.AddTo(pdf)}"));
        var pictures = string.Join(" ", images.Select((image, i) => Invariant($"/I{i} {image}")));
        var states = opacities.Select(alpha =>
            Invariant($"/A{alpha} << /ca {alpha / 255.0:0.###} /CA {alpha / 255.0:0.###} >>")
        );
        var only = pdf.Add(
            $"/Type /Page /Parent {pdf.Ahead(1)} /MediaBox [0 0 {across} {down}] /Contents {content} /Resources "
                + $"<< /Font << {typefaces} >> /XObject << {pictures} >> /ExtGState << {string.Join(" ", states)} >> >>"
        );
        var pages = pdf.Add($"/Type /Pages /Kids [{only}] /Count 1");
        pdf.Save(stream, pdf.Add($"/Type /Catalog /Pages {pages}"));
    }

    protected override void Stroke(IList<ScreenPoint> points, OxyColor color, double thickness, double[] dashes)
    {
        var pattern = string.Join(" ", dashes.Select(length => Invariant($"{length:0.##}")));
        Add($"{Ink(color)} RG {thickness:0.##} w [{pattern}] 0 d {Path(points)} S");
    }

    protected override void Fill(IList<ScreenPoint> points, OxyColor color) => Add($"{Ink(color)} rg {Path(points)} f");

    protected override void Write(Typeface font, List<Glyph> glyphs, ScreenPoint start, ScreenVector em, OxyColor color)
    {
        if (!fonts.TryGetValue(font.Name, out var embedded))
        {
            fonts[font.Name] = embedded = new(font);
        }

        var matrix = Invariant($"{em.X:0.###} {em.Y:0.###} {em.Y:0.###} {-em.X:0.###} {Place(start)}");
        Add($"{Ink(color)} rg BT /{font.Name} 1 Tf {matrix} Tm {embedded.Encode(glyphs)} Tj ET");
    }

    protected override void Paste(OxyColor[,] pixels, OxyRect place)
    {
        var (columns, rows) = (pixels.GetLength(0), pixels.GetLength(1));
        var colors = Enumerable.Range(0, rows * columns).Select(i => pixels[i % columns, i / columns]);
        Add(
            $"q {Ink(OxyColors.Black)} rg {place.Width:0.##} 0 0 {-place.Height:0.##} "
                + $"{Place(place.BottomLeft)} cm /I{images.Count} Do Q"
        );
        images.Add(
            pdf.Add(
                $"/Subtype /Image /Width {columns} /Height {rows} /ColorSpace /DeviceRGB /BitsPerComponent 8",
                [.. colors.SelectMany(color => (byte[])[color.R, color.G, color.B])]
            )
        );
    }

    protected override void SetClip(OxyRect clippingRectangle) =>
        Add(
            $"q {Place(clippingRectangle.TopLeft)} {clippingRectangle.Width:0.##} "
                + $"{clippingRectangle.Height:0.##} re W n"
        );

    protected override void ResetClip() => Add("Q");

    private void Add(InvariantText operators) => page.Append(operators.ToString()).Append('\n');

    private string Place(ScreenPoint point) => Invariant($"{point.X:0.##} {Top + point.Y:0.##}");

    private string Path(IList<ScreenPoint> points) =>
        string.Join(" ", points.Select((point, i) => Place(point) + (i == 0 ? " m" : " l")));

    /// <summary>Sets the opacity, and gives the colour for the operator that follows.</summary>
    private string Ink(OxyColor color)
    {
        opacities.Add(color.A);
        return Invariant($"/A{color.A} gs {color.R / 255.0:0.###} {color.G / 255.0:0.###} {color.B / 255.0:0.###}");
    }
}
