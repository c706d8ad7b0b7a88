using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using static HrvTools.Formats.Containers.ForeignParser;

namespace HrvTools.Formats.Workbooks;

/// <summary>Excel workbooks, whose sheets are read as any other table.</summary>
internal static class WorkbookReader
{
    private const long MostSheetBytes = 256L << 20;

    // Every part but a sheet is held in memory.
    private const long MostOtherBytes = 64L << 20;
    private const int LastRow = 1 << 20;

    public static bool Recognises(InputFile file)
    {
        if (file.IsPart || !Archive.IsZip(file))
        {
            return false;
        }

        using var zip = Archive.Open(file, out var entries);
        return entries.Exists(entry =>
            entry.FullName.Replace('\\', '/').Equals("xl/workbook.xml", StringComparison.OrdinalIgnoreCase)
        );
    }

    public static RRSeries Read(InputFile file) => TableReader.Read(file, ChosenSheet(file));

    /// <summary>A way to open each sheet.</summary>
    public static IEnumerable<Func<Rows>> Sheets(InputFile file) =>
        SheetNames(file).Select((_, index) => Sheet(file, index));

    /// <summary>The sheet that the user named, or the only one with numbers.</summary>
    public static Func<Rows> ChosenSheet(InputFile file)
    {
        var names = SheetNames(file);
        if (file.Options.Sheet is { } wanted)
        {
            var index = names.FindIndex(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
            var isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
            if (index < 0 && isNumber && number <= names.Count)
            {
                index = number - 1;
            }

            if (index < 0)
            {
                throw HrvError.ColumnNotFound.Because(
                    $"It has no sheet '{wanted}'. -Sheet takes: {string.Join(", ", names)}.",
                    parameter: "Sheet"
                );
            }

            return Sheet(file, index);
        }

        // Sheets of notes are passed over, but two sheets of numbers are the user's to choose between.
        var tables = Enumerable
            .Range(0, names.Count)
            .Where(index => names.Count > 1 && HoldsTable(file, index))
            .ToList();
        if (tables.Count > 1)
        {
            throw HrvError.AmbiguousInput.Because(
                $"The intervals could be in sheet "
                    + $"{string.Join(" or ", tables.Select(index => $"'{names[index]}'"))}. Choose with -Sheet.",
                parameter: "Sheet"
            );
        }

        return Sheet(file, tables.FirstOrDefault());
    }

    private static Func<Rows> Sheet(InputFile file, int index) => () => new SheetRows(Open(file), index, file.Workers);

    private static List<string> SheetNames(InputFile file)
    {
        CheckParts(file);
        var names = new List<string>();
        using var book = Open(file);
        do
        {
            names.Add(book.Name ?? "");
        } while (Guarded(book.NextResult));

        return names;
    }

    private static bool HoldsTable(InputFile file, int index)
    {
        const int LeastRows = 10;
        using var rows = new SheetRows(Open(file), index, file.Workers);
        var numeric = 0;
        for (var seen = 0; seen < 200 && numeric < LeastRows && rows.MoveNext(); seen++)
        {
            numeric += rows.ToArray().Any(cell => NumberText.Parse(cell) is not null) ? 1 : 0;
        }

        return numeric == LeastRows;
    }

    /// <summary>The library trusts its input, so each part passes our limits and its checksum first.</summary>
    private static void CheckParts(InputFile file)
    {
        using var zip = Archive.Open(file, out var entries);
        ZipDirectory.Verify(file, zip, entries.Where(entry => entry.Length <= MostSheetBytes), MostSheetBytes);
        foreach (var entry in entries.Where(IsXmlPart))
        {
            var mostBytes =
                entry.FullName.IndexOf("worksheets", StringComparison.OrdinalIgnoreCase) >= 0
                    ? MostSheetBytes
                    : MostOtherBytes;

            using var xml = XmlReader.Create(Archive.OpenEntry(entry, mostBytes, file.Workers), SafeXml.Settings());
            var row = 0.0;
            while (xml.ReadWithinLimits())
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
                {
                    row = NumberText.Parse(xml.GetAttribute("r")) ?? row + 1;
                }

                if (row > LastRow)
                {
                    throw new InvalidDataException("a row lies beyond the last that a sheet can have.");
                }
            }
        }
    }

    private static bool IsXmlPart(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
        || entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase);

    private static IExcelDataReader Open(InputFile file)
    {
        var stream = file.Open();
        try
        {
            // The library asks for Windows-1252 when it starts, so that must be registered.
            var western = Portable.WesternEncoding();
            return Guarded(() =>
                ExcelReaderFactory.CreateOpenXmlReader(
                    stream,
                    new ExcelReaderConfiguration { FallbackEncoding = western }
                )
            );
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
