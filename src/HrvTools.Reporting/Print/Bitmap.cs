using System.IO.Hashing;
using System.Text;
using OxyPlot;

namespace HrvTools.Reporting.Print;

/// <summary>White pixels, on which shapes are painted with smooth edges, and which are saved as a PNG.</summary>
internal sealed class Bitmap
{
    private const int ScansInRow = 8;
    private const double InchesPerMetre = 1 / 0.0254;

    private readonly int width;
    private readonly int height;

    /// <summary>As PNG has them: each row is a zero, and then red, green and blue for each pixel.</summary>
    private readonly byte[] rows;
    private readonly float[] coverage;

    public Bitmap(int width, int height)
    {
        (this.width, this.height, coverage) = (width, height, new float[width + 1]);
        rows = new byte[Stride * height];
        for (var y = 0; y < height; y++)
        {
            rows.AsSpan(y * Stride + 1, Stride - 1).Fill(byte.MaxValue);
        }
    }

    /// <summary>Nothing is painted outside it.</summary>
    public OxyRect? Clip { get; set; }

    private int Stride => 3 * width + 1;

    private OxyRect Open => new OxyRect(0, 0, width, height).Intersect(Clip ?? new(0, 0, width, height));

    /// <summary>Paints whatever the closed contours wind around, once, however they overlap.</summary>
    public void Fill(IEnumerable<IList<ScreenPoint>> contours, OxyColor color)
    {
        var open = Open;
        var waiting = new Queue<Edge>(contours.SelectMany(Edges).OrderBy(edge => edge.Top.Y));
        var (active, crossings) = (new List<Edge>(), new List<(double X, int Winding)>());
        var row = waiting.Count > 0 ? (int)Math.Max(open.Top, Math.Min(height, waiting.Peek().Top.Y)) : height;
        for (; row < open.Bottom && waiting.Count + active.Count > 0; row++)
        {
            var (first, last) = (width, 0);
            for (var y = row + 0.5 / ScansInRow; y < row + 1; y += 1.0 / ScansInRow)
            {
                while (waiting.Count > 0 && waiting.Peek().Top.Y <= y)
                {
                    active.Add(waiting.Dequeue());
                }

                active.RemoveAll(edge => edge.Bottom.Y <= y);
                crossings.Clear();
                active.ForEach(edge =>
                    crossings.Add((Math.Max(open.Left, Math.Min(open.Right, edge.At(y))), edge.Winding))
                );
                crossings.Sort((a, b) => a.X.CompareTo(b.X));
                if (crossings.Count > 0 && y >= open.Top && y < open.Bottom)
                {
                    Cover(crossings);
                    (first, last) = (Math.Min(first, (int)crossings[0].X), Math.Max(last, (int)crossings[^1].X));
                }
            }

            for (var x = first; x <= last; x++)
            {
                Paint(x, row, color, coverage[x] / ScansInRow);
                coverage[x] = 0;
            }
        }
    }

    /// <summary>Stretches a picture over a place.</summary>
    public void Paste(OxyColor[,] pixels, OxyRect place)
    {
        var shown = Open.Intersect(place);
        static int Source(double share, int count) => Math.Max(0, Math.Min(count - 1, (int)(share * count)));
        for (var y = (int)Math.Round(shown.Top); y < Math.Round(shown.Bottom); y++)
        {
            var row = Source((y + 0.5 - place.Top) / place.Height, pixels.GetLength(1));
            for (var x = (int)Math.Round(shown.Left); x < Math.Round(shown.Right); x++)
            {
                Paint(x, y, pixels[Source((x + 0.5 - place.Left) / place.Width, pixels.GetLength(0)), row], 1);
            }
        }
    }

    public void SavePng(Stream stream, int dpi)
    {
        void Write(byte[] bytes) => stream.Write(bytes, 0, bytes.Length);
        void Chunk(string name, byte[] data)
        {
            byte[] body = [.. Encoding.ASCII.GetBytes(name), .. data];
            Write([.. Zlib.BigEndian((uint)data.Length), .. body, .. Zlib.BigEndian(Crc32.HashToUInt32(body))]);
        }

        const byte Bits = 8,
            Rgb = 2,
            Metre = 1;
        var density = Zlib.BigEndian((uint)Math.Round(dpi * InchesPerMetre));
        Write([0x89, .. "PNG\r\n\u001A\n"u8]);
        Chunk("IHDR", [.. Zlib.BigEndian((uint)width), .. Zlib.BigEndian((uint)height), Bits, Rgb, 0, 0, 0]);
        Chunk("tEXt", [.. "Software\0HrvTools"u8]);
        Chunk("pHYs", [.. density, .. density, Metre]);
        Chunk("IDAT", Zlib.Pack(rows));
        Chunk("IEND", []);
    }

    private static IEnumerable<Edge> Edges(IList<ScreenPoint> contour) =>
        from i in Enumerable.Range(0, contour.Count)
        let ends = (From: contour[i], To: contour[(i + 1) % contour.Count])
        where ends.From.Y < ends.To.Y || ends.From.Y > ends.To.Y
        select ends.From.Y < ends.To.Y ? new Edge(ends.From, ends.To, 1) : new Edge(ends.To, ends.From, -1);

    /// <summary>Adds the share of each pixel that lies inside, along one scan line.</summary>
    private void Cover(List<(double X, int Winding)> crossings)
    {
        var winding = 0;
        for (var i = 0; i + 1 < crossings.Count; i++)
        {
            winding += crossings[i].Winding;
            var (from, to) = (crossings[i].X, crossings[i + 1].X);
            for (var x = (int)from; winding != 0 && x < to; x++)
            {
                coverage[x] += (float)(Math.Min(to, x + 1) - Math.Max(from, x));
            }
        }
    }

    private void Paint(int x, int y, OxyColor color, float share)
    {
        if (share > 0)
        {
            var (at, opacity) = (y * Stride + 1 + 3 * x, Math.Min(1, share) * color.A / byte.MaxValue);
            rows[at] = (byte)(rows[at] + (color.R - rows[at]) * opacity + 0.5f);
            rows[at + 1] = (byte)(rows[at + 1] + (color.G - rows[at + 1]) * opacity + 0.5f);
            rows[at + 2] = (byte)(rows[at + 2] + (color.B - rows[at + 2]) * opacity + 0.5f);
        }
    }

    private sealed record Edge(ScreenPoint Top, ScreenPoint Bottom, int Winding)
    {
        public double At(double y) => Top.X + (Bottom.X - Top.X) * (y - Top.Y) / (Bottom.Y - Top.Y);
    }
}
