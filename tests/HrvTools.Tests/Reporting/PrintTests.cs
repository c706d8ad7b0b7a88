using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HrvTools.Reporting.Drawing;
using HrvTools.Reporting.Print;
using OxyPlot;

namespace HrvTools.Tests;

/// <summary>Pictures are read back with .NET's own zlib, and their ink is compared with the shapes' areas.</summary>
public class PrintTests
{
    [Theory]
    [InlineData(96)]
    [InlineData(300)]
    public void A_triangle_has_its_area(int dpi) =>
        Near(
            0.5 * 30.2 * 20.6,
            Ink(dpi, canvas =>
                canvas.DrawPolygon(
                    [new(3.3, 4.1), new(33.5, 4.1), new(9, 24.7)],
                    OxyColors.Black,
                    OxyColors.Undefined,
                    0,
                    default,
                    null,
                    default
                )
            ),
            1
        );

    [Fact]
    public void A_line_that_doubles_back_is_painted_once() =>
        Near(
            0.5 * (40 * 4 + Math.PI * 2),
            Ink(300, canvas =>
                canvas.DrawLine(
                    [new(5, 9), new(45, 9), new(15, 9)],
                    OxyColor.FromArgb(128, 0, 0, 0),
                    4,
                    default,
                    null,
                    default
                )
            ),
            1.5
        );

    [Fact]
    public void Dashes_go_on_round_a_corner_and_stop_at_the_clip() => Near((30 + 18) * 2 / 3.0, Ink(300, canvas =>
            {
                canvas.PushClip(new(0, 0, 60, 23));
                canvas.DrawLine([new(5, 5), new(35, 5), new(35, 50)], OxyColors.Black, 1, default, [4, 2], default);
            }), 0.6);

    [Fact]
    public void Letters_stand_on_the_baseline_and_keep_their_holes()
    {
        var (capital, ring) = (Typeface.Regular.Glyphs("H")[0], Typeface.Regular.Glyphs("O")[0]);
        Near(0, capital.Contours.SelectMany(points => points).Max(point => point.Y), 0.002);
        Near(-0.727, capital.Contours.SelectMany(points => points).Min(point => point.Y), 0.002);
        static double Area(List<ScreenPoint> path) =>
            path.Zip([.. path.Skip(1), path[0]], (a, b) => a.X * b.Y - a.Y * b.X).Sum() / 2;
        var expected = Math.Abs(ring.Contours.Sum(Area)) * Math.Pow(40 * Typeface.LikeArial, 2);
        Near(
            expected,
            Ink(300, canvas =>
                canvas.DrawText(
                    new(5, 45),
                    "O",
                    OxyColors.Black,
                    "",
                    40,
                    400,
                    0,
                    HorizontalAlignment.Left,
                    VerticalAlignment.Bottom,
                    null
                )
            ),
            2
        );
    }

    [Fact]
    public void A_pdf_lists_where_each_object_is_and_maps_its_text()
    {
        var (chart, canvas, stream) = (new Chart("Ωx", "", ""), new PdfCanvas(400, 300), new MemoryStream());
        chart.Line([0, 1], [0, 1], Pen.Ink);
        canvas.Draw([chart], 400, 300);
        canvas.Save(stream);
        var pdf = Encoding.Latin1.GetString(stream.ToArray());
        Assert.StartsWith("xref", pdf[int.Parse(Regex.Match(pdf, @"startxref\n(\d+)").Groups[1].Value, null)..]);
        var places = Regex
            .Matches(pdf, @"(\d{10}) 00000 n \n")
            .Select(entry => int.Parse(entry.Groups[1].Value, null))
            .ToList();
        Assert.Equal(Regex.Count(pdf, "\nendobj\n"), places.Count);
        Assert.All(places, (place, i) => Assert.StartsWith($"{i + 1} 0 obj", pdf[place..]));
        var streams = Regex
            .Matches(pdf, @"/Length (\d+) >>\nstream\n")
            .Select(head => Inflate(stream.ToArray(), head.Index + head.Length, int.Parse(head.Groups[1].Value, null)));
        Assert.Contains(streams, content => Encoding.Latin1.GetString(content).Contains("<0001> <03A9>"));
    }

    private static byte[] Inflate(byte[] file, int start, int length)
    {
        var plain = new MemoryStream();
        new ZLibStream(new MemoryStream(file, start, length), CompressionMode.Decompress).CopyTo(plain);
        return plain.ToArray();
    }

    /// <summary>How many black pixels of 1/96 inch the drawing amounts to.</summary>
    private static double Ink(int dpi, Action<PngCanvas> draw)
    {
        var (canvas, stream) = (new PngCanvas(64, 64, dpi), new MemoryStream());
        draw(canvas);
        canvas.Save(stream);
        var png = stream.ToArray();
        var (side, data) = (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), png.AsSpan().IndexOf("IDAT"u8));
        var rows = Inflate(png, data + 4, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(data - 4)))
            .Chunk(3 * side + 1);
        return rows.Sum(row => row.Skip(1).Sum(value => 255 - value)) / (3 * 255 * Math.Pow(dpi / 96.0, 2));
    }
}
