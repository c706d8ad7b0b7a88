using System.IO.Compression;
using HrvTools.Formats.Devices;
using HrvTools.Numerics;

namespace HrvTools.Formats.Containers;

/// <summary>Finds the recording in a zip or gzip file, and streams it.</summary>
internal static class Archive
{
    private const long MostBytes = 512L << 20;
    private const long MostAppleBytes = 16L << 30;
    private const int MostEntriesTried = 200;

    public static bool IsZip(InputFile file) =>
        file.HasBytesAt(0, [0x50, 0x4B, 3, 4]) || file.HasBytesAt(0, [0x50, 0x4B, 5, 6]);

    public static bool Recognises(InputFile file) =>
        !file.IsPart && (IsZip(file) || file.HasBytesAt(0, GzipContent.Signature));

    public static List<RRSeries> Read(InputFile file, Func<InputFile, List<RRSeries>> read)
    {
        if (!IsZip(file))
        {
            Stream Unpack() => new BoundedStream(new GzipContent(file.Open()), MostBytes, file.Workers);

            // Damage shows only at the end, which the reader of the content may never reach.
            using (var content = Unpack())
            {
                content.CopyTo(Stream.Null);
            }

            return read(file.Part(Unpack));
        }

        using var zip = Open(file, out var entries);
        InputFile Part(ZipArchiveEntry entry, long mostBytes)
        {
            if (entry.Length > mostBytes)
            {
                throw BoundedStream.TooLarge(mostBytes);
            }

            return file.Part(() => OpenEntry(entry, mostBytes, file.Workers));
        }

        List<RRSeries> ReadVerified(ZipArchiveEntry entry, long mostBytes)
        {
            var part = Part(entry, mostBytes);
            ZipDirectory.Verify(file, zip, [entry], mostBytes);
            part.Companion = Companion;
            return read(part);
        }

        InputFile? Companion(string name)
        {
            if (
                entries.FindAll(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is not [var entry]
            )
            {
                return null;
            }

            ZipDirectory.Verify(file, zip, [entry], MostBytes);
            return Part(entry, MostBytes);
        }

        // Apple's export has a name in the phone's language, so only its content tells.
        var markup = entries
            .Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Take(MostEntriesTried)
            .ToList();
        var apple = markup.Find(entry => AppleHealthReader.Recognises(Part(entry, MostAppleBytes)));
        if (apple is not null)
        {
            return ReadVerified(apple, MostAppleBytes);
        }

        var empatica = entries.FindAll(entry => entry.Name.Equals("IBI.csv", StringComparison.OrdinalIgnoreCase));
        if ((empatica.Count > 0 ? empatica : entries) is [var only])
        {
            return ReadVerified(only, MostBytes);
        }

        // Damage may be why no recording was recognised.
        ZipDirectory.Verify(
            file,
            zip,
            entries.Where(entry => entry.Length <= MostBytes).Take(MostEntriesTried),
            MostBytes
        );
        throw new HrvException(
            empatica.Count > 1 ? HrvError.AmbiguousInput : HrvError.NoIntervals,
            $"It is a zip of {entries.Count} files, and not a workbook, "
                + $"one Empatica session or an Apple Health export. Unpack it and read the recordings."
        );
    }

    /// <summary>Opens a zip, with its files less those that a Mac adds.</summary>
    public static ZipArchive Open(InputFile file, out List<ZipArchiveEntry> entries)
    {
        var stream = file.Open();
        try
        {
            var zip = new ZipArchive(stream, ZipArchiveMode.Read);
            entries = [.. zip.Entries.Where(entry => entry.Name is [not '.', ..] or ".rels")];
            return zip;
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException or ArgumentException)
        {
            stream.Dispose();
            throw new InvalidDataException(exception.Message, exception);
        }
    }

    public static Stream OpenEntry(ZipArchiveEntry entry, long mostBytes, Workers workers) =>
        new BoundedStream(entry.Open(), mostBytes, workers);
}
