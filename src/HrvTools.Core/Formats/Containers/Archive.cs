using System.IO.Compression;
using HrvTools.Formats.Devices;
using HrvTools.Formats.Signals;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Containers;

/// <summary>Finds the recording in a zip or gzip file, and streams it.</summary>
internal static class Archive
{
    private const long MostBytes = 512L << 20;

    /// <summary>For what is streamed and never held: a waveform, or Apple's export.</summary>
    private const long MostStreamedBytes = 16L << 30;
    private const int MostEntriesTried = 200;

    public static bool IsZip(InputFile file) =>
        file.HasBytesAt(0, [0x50, 0x4B, 3, 4]) || file.HasBytesAt(0, [0x50, 0x4B, 5, 6]);

    public static bool Recognises(InputFile file) =>
        !file.IsPart && (IsZip(file) || file.HasBytesAt(0, GzipContent.Signature));

    /// <summary>The packed file of beats.</summary>
    public static InputFile BeatsIn(InputFile file)
    {
        if (!IsZip(file))
        {
            return Gunzipped(file, MostBytes);
        }

        using var zip = Open(file, out var entries);

        // Apple's export has a name in the phone's language, so only its content tells.
        var apple = entries
            .Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Take(MostEntriesTried)
            .FirstOrDefault(entry =>
                AppleHealthReader.Recognises(file.Part(() => OpenEntry(entry, MostStreamedBytes, file.Workers)))
            );
        if ((apple ?? Choose(entries, "IBI.csv")) is { } chosen)
        {
            return Verified(file, chosen.FullName, apple is null ? MostBytes : MostStreamedBytes);
        }

        // Damage may be why no recording was recognised.
        ZipDirectory.Verify(
            file,
            zip,
            entries.Where(entry => entry.Length <= MostBytes).Take(MostEntriesTried),
            MostBytes
        );
        throw new HrvException(
            Named(entries, "IBI.csv").Count > 1 ? HrvError.AmbiguousInput : HrvError.NoIntervals,
            $"It is a zip of {entries.Count} files, and not a workbook, "
                + $"one Empatica session or an Apple Health export. Unpack it and read the recordings."
        );
    }

    /// <summary>The packed waveforms, which outlive the import.</summary>
    public static SignalFile? ChannelsIn(InputFile file, Func<InputFile, SignalFile?> open)
    {
        if (!IsZip(file))
        {
            return open(Gunzipped(file, MostStreamedBytes));
        }

        using var zip = Open(file, out var entries);
        if (
            Choose(entries, "BVP.csv")?.FullName is not { } name
            || open(Entry(file, name, MostStreamedBytes)) is not { } content
        )
        {
            return null;
        }

        SampleSource Samples(SignalChannel channel)
        {
            Verified(file, name, MostStreamedBytes);
            return channel.Open();
        }

        return content with
        {
            Channels = [.. content.Channels.Select(one => one with { Open = () => Samples(one) })],
        };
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
        entry.Length <= mostBytes
            ? new BoundedStream(entry.Open(), mostBytes, workers)
            : throw BoundedStream.TooLarge(mostBytes);

    /// <summary>Damage or a cut shows only at the end, which a reader may never reach.</summary>
    private static InputFile Gunzipped(InputFile file, long mostBytes)
    {
        var content = new GzipContent(file.Open());
        using var whole = new BoundedStream(content, mostBytes, file.Workers);
        whole.CopyTo(Stream.Null);
        if (content.IsCut && whole.Position == 0)
        {
            throw new InvalidDataException("the gzip file is cut short before any of its content.");
        }

        if (content.IsCut)
        {
            file.WarnTruncated("its gzip data ends early, so no checksum confirms any of it", isAtEnd: false);
        }

        return file.Part(
            () => new BoundedStream(new GzipContent(file.Open()), mostBytes, Workers.One),
            isCut: content.IsCut
        );
    }

    private static List<ZipArchiveEntry> Named(List<ZipArchiveEntry> entries, string name) =>
        entries.FindAll(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The one file of an Empatica's session that is wanted, or else the only file.</summary>
    private static ZipArchiveEntry? Choose(List<ZipArchiveEntry> entries, string name) =>
        (Named(entries, name) is [_, ..] named ? named : entries) is [var only] ? only : null;

    private static InputFile Verified(InputFile file, string fullName, long mostBytes)
    {
        using var zip = Open(file, out _);
        ZipDirectory.Verify(file, zip, [zip.GetEntry(fullName)!], mostBytes);
        return Entry(file, fullName, mostBytes);
    }

    private static InputFile Entry(InputFile file, string fullName, long mostBytes)
    {
        InputFile? Companion(string name)
        {
            using var zip = Open(file, out var entries);
            return Named(entries, name) is [var only] ? Verified(file, only.FullName, MostBytes) : null;
        }

        Stream OpenWithZip()
        {
            var zip = Open(file, out _);
            return new BoundedStream(zip.GetEntry(fullName)!.Open(), mostBytes, Workers.One) { Owner = zip };
        }

        return file.Part(OpenWithZip, Companion);
    }
}
