using OxyPlot;

namespace HrvTools.Reporting.Print;

/// <summary>Turns lines and text into outlines, and paints those on a bitmap.</summary>
internal sealed class PngCanvas : GlyphCanvas
{
    private const double MostPixels = 100e6;
    private const int SidesOfJoin = 12;

    private readonly Bitmap bitmap;
    private readonly int dpi;

    public PngCanvas(int width, int height, int dpi)
    {
        this.dpi = dpi;
        var (across, down) = (Math.Round(width * Scale), Math.Round(height * Scale));
        bitmap =
            across * down <= MostPixels
                ? new((int)across, (int)down)
                : throw HrvError.LimitExceeded.Because(
                    $"The picture would have {across} by {down} pixels, and {MostPixels / 1e6} million are the most. "
                        + $"Lower -Dpi, or write a PDF."
                );
    }

    private double Scale => dpi / PixelsPerInch;

    public override void Save(Stream stream) => bitmap.SavePng(stream, dpi);

    protected override void Stroke(IList<ScreenPoint> points, OxyColor color, double thickness, double[] dashes) =>
        Paint(
            (dashes.Sum() > 0 ? Dashes(points, dashes) : [points]).SelectMany(line => Outline(line, thickness / 2)),
            color
        );

    protected override void Fill(IList<ScreenPoint> points, OxyColor color) => Paint([points], color);

    protected override void Write(Typeface font, List<Glyph> glyphs, ScreenPoint start, ScreenVector em, OxyColor color)
    {
        foreach (var glyph in glyphs)
        {
            ScreenPoint Placed(ScreenPoint own) => start + em * own.X + new ScreenVector(-em.Y, em.X) * own.Y;
            Paint(glyph.Contours.Select(contour => contour.Select(Placed)), color);
            start += em * glyph.Advance;
        }
    }

    protected override void Paste(OxyColor[,] pixels, OxyRect place) => bitmap.Paste(pixels, Scaled(place));

    protected override void SetClip(OxyRect clippingRectangle) => bitmap.Clip = Scaled(clippingRectangle);

    protected override void ResetClip() => bitmap.Clip = null;

    /// <summary>A bar for each step and a disc for each corner, all wound the same way.</summary>
    private static IEnumerable<IEnumerable<ScreenPoint>> Outline(IList<ScreenPoint> line, double radius)
    {
        static ScreenVector Spoke(int side) =>
            new(Math.Cos(side * 2 * Math.PI / SidesOfJoin), Math.Sin(side * 2 * Math.PI / SidesOfJoin));
        for (var i = 1; i < line.Count; i++)
        {
            var (from, to, step) = (line[i - 1], line[i], line[i] - line[i - 1]);
            if (step.Length > 0)
            {
                var side = new ScreenVector(step.Y, -step.X) * (radius / step.Length);
                yield return [from + side, to + side, to - side, from - side];
            }

            if (i + 1 < line.Count)
            {
                yield return Enumerable.Range(0, SidesOfJoin).Select(side => to + Spoke(side) * radius);
            }
        }
    }

    private static List<IList<ScreenPoint>> Dashes(IList<ScreenPoint> line, double[] pattern)
    {
        List<IList<ScreenPoint>> pieces =
        [
            [line[0]],
        ];
        var left = pattern[0];
        foreach (var next in line.Skip(1))
        {
            while (next - pieces[^1][^1] is var step && step.Length > left)
            {
                var end = pieces[^1][^1] + step * (left / step.Length);
                pieces[^1].Add(end);
                left = pattern[pieces.Count % pattern.Length];
                pieces.Add([end]);
            }

            left -= next.DistanceTo(pieces[^1][^1]);
            pieces[^1].Add(next);
        }

        return [.. pieces.Where((_, i) => i % 2 == 0)];
    }

    private void Paint(IEnumerable<IEnumerable<ScreenPoint>> contours, OxyColor color) =>
        bitmap.Fill(contours.Select(contour => contour.Select(Scaled).ToList()), color);

    private ScreenPoint Scaled(ScreenPoint point) => new(point.X * Scale, (Top + point.Y) * Scale);

    private OxyRect Scaled(OxyRect place) => new(Scaled(place.TopLeft), Scaled(place.BottomRight));
}
