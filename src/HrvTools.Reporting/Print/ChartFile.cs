using HrvTools.Formats.Export;
using HrvTools.Reporting.Drawing;
using HrvTools.Series.Notes;

namespace HrvTools.Reporting.Print;

/// <summary>Charts as a file: PNG or PDF if its name ends so, and otherwise SVG.</summary>
internal static class ChartFile
{
    public const int DefaultDpi = 300;

    public static bool IsPng(string path) => path.EndsWith(".png", StringComparison.OrdinalIgnoreCase);

    public static Action<Stream> Of(List<Chart> charts, string path, int width, int height, int dpi, NoteList notes)
    {
        if (!IsPng(path) && !path.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase))
        {
            var svg = Svg.Render(charts, width, height);
            return SafeFile.Text(writer => writer.WriteLine("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + svg));
        }

        var total = height * charts.Count;
        GlyphCanvas canvas = IsPng(path) ? new PngCanvas(width, total, dpi) : new PdfCanvas(width, total);
        canvas.Draw(charts, width, height);
        notes.Mention(
            canvas.Lacking,
            "NoGlyph",
            "An SVG can show these characters, but the font of PNG and PDF cannot"
        );
        return canvas.Save;
    }
}
