using System.Text;
using HrvTools.Numerics;

namespace HrvTools.Reporting.Print;

/// <summary>The numbered objects of a PDF, and the table that says where they are.</summary>
internal sealed class PdfFile
{
    private readonly List<byte[]> objects = [];

    /// <summary>How to refer to the object that is added after so many others.</summary>
    public string Ahead(int others) => Invariant($"{objects.Count + others + 1} 0 R");

    /// <summary>Adds a dictionary, and a stream if there is one. Gives the reference to it.</summary>
    public string Add(InvariantText entries, byte[]? stream = null)
    {
        var packed = stream is null ? null : Zlib.Pack(stream);
        objects.Add(
            packed is null
                ? Ascii($"<< {entries.ToString()} >>")
                :
                [
                    .. Ascii($"<< {entries.ToString()} /Filter /FlateDecode /Length {packed.Length} >>\nstream\n"),
                    .. packed,
                    .. "\nendstream"u8,
                ]
        );
        return Ahead(-1);
    }

    public static byte[] Ascii(InvariantText text) => Encoding.ASCII.GetBytes(text.ToString());

    public void Save(Stream stream, string catalog)
    {
        // Bytes above 127 tell programs that the file is not text.
        List<byte> file = [.. "%PDF-1.4\n%"u8, 0xE2, 0xE3, 0xCF, 0xD3, .. " HrvTools\n"u8];
        List<byte> table = [.. Ascii($"xref\n0 {objects.Count + 1}\n0000000000 65535 f \n")];
        for (var i = 0; i < objects.Count; i++)
        {
            table.AddRange(Ascii($"{file.Count:D10} 00000 n \n"));
            file.AddRange([.. Ascii($"{i + 1} 0 obj\n"), .. objects[i], .. "\nendobj\n"u8]);
        }

        var trailer = Ascii(
            $"trailer\n<< /Size {objects.Count + 1} /Root {catalog} >>\nstartxref\n{file.Count}\n%%EOF\n"
        );
        byte[] whole = [.. file, .. table, .. trailer];
        stream.Write(whole, 0, whole.Length);
    }
}
