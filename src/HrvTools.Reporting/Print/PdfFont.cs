namespace HrvTools.Reporting.Print;

/// <summary>
/// A font embedded in a PDF, whose text can be searched and edited. Characters are numbered as they come.
/// </summary>
internal sealed class PdfFont(Typeface typeface)
{
    private readonly List<Glyph> used = [];

    /// <summary>The text as a PDF string of two bytes a character.</summary>
    public string Encode(List<Glyph> glyphs)
    {
        used.AddRange([.. glyphs.Except(used)]);
        return $"<{string.Concat(glyphs.Select(glyph => Invariant($"{used.IndexOf(glyph) + 1:X4}")))}>";
    }

    public string AddTo(PdfFile pdf)
    {
        var file = pdf.Add($"/Length1 {typeface.File.Length}", typeface.File);
        var descriptor = pdf.Add(
            $"/Type /FontDescriptor /FontName /{typeface.Name} /Flags 4 /FontBBox [-1000 -400 2700 1200] "
                + $"/ItalicAngle 0 /Ascent 969 /Descent -241 /CapHeight 727 /StemV 90 /FontFile2 {file}"
        );
        var ids = pdf.Add("", [0, 0, .. used.SelectMany(glyph => Zlib.BigEndian((uint)glyph.Id).Skip(2))]);
        var widths = string.Join(" ", used.Select(glyph => Invariant($"{1000 * glyph.Advance:0.#}")));
        var shapes = pdf.Add(
            $"/Type /Font /Subtype /CIDFontType2 /BaseFont /{typeface.Name} /FontDescriptor {descriptor} "
                + $"/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> "
                + $"/CIDToGIDMap {ids} /W [1 [{widths}]]"
        );
        return pdf.Add(
            $"/Type /Font /Subtype /Type0 /BaseFont /{typeface.Name} /Encoding /Identity-H "
                + $"/DescendantFonts [{shapes}] /ToUnicode {pdf.Add("", Characters())}"
        );
    }

    private byte[] Characters()
    {
        static string Hex(string text) => string.Concat(text.Select(unit => Invariant($"{(int)unit:X4}")));
        var entries = used.Select(
            (glyph, i) => Invariant($"1 beginbfchar <{i + 1:X4}> <{Hex(glyph.Text)}> endbfchar\n")
        );
        return PdfFile.Ascii(
            $"/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
                + $"/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n"
                + $"/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
                + $"1 begincodespacerange <0000> <FFFF> endcodespacerange\n{string.Concat(entries)}"
                + $"endcmap CMapName currentdict /CMap defineresource pop end end"
        );
    }
}
