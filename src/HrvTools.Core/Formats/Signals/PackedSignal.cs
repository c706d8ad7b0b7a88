using System.IO.Compression;
using HrvTools.Formats.Containers;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>A waveform in a gzip file, in a zip of one file, or in an Empatica session's zip.</summary>
internal static class PackedSignal
{
    private const long MostBytes = 16L << 30;
    private const long MostCompanionBytes = 16L << 20;

    /// <summary>
    /// Null if the zip has no one waveform. The content outlives the import, so the import's end must not stop it.
    /// </summary>
    public static InputFile? Content(InputFile file)
    {
        if (!Archive.IsZip(file))
        {
            return file.Part(() => new BoundedStream(new GzipContent(file.Open()), MostBytes, Workers.One));
        }

        using var zip = Archive.Open(file, out var entries);
        if (Choose(entries) is null)
        {
            return null;
        }

        var content = file.Part(() => new EntryStream(file, Choose, MostBytes));
        content.Companion = name => Companion(file, name);
        return content;
    }

    public static SignalFile Open(InputFile file, Func<InputFile, SignalFile> open)
    {
        var content = open(Content(file) ?? throw Changed());
        SampleSource Verified(SignalChannel channel)
        {
            // A gzip file checks itself as it is read to its end.
            if (Archive.IsZip(file))
            {
                using var zip = Archive.Open(file, out var entries);
                ZipDirectory.Verify(file, zip, [Choose(entries) ?? throw Changed()], MostBytes);
            }

            return channel.Open();
        }

        return content with
        {
            Channels = Array.ConvertAll(content.Channels, channel => channel with { Open = () => Verified(channel) }),
        };
    }

    private static ZipArchiveEntry? Choose(List<ZipArchiveEntry> entries)
    {
        var pulses = entries.FindAll(entry => entry.Name.Equals("BVP.csv", StringComparison.OrdinalIgnoreCase));
        return (pulses.Count > 0 ? pulses : entries) is [var only] ? only : null;
    }

    /// <summary>A small file that goes with the waveform, such as an Empatica's tags.</summary>
    private static InputFile? Companion(InputFile file, string name)
    {
        ZipArchiveEntry? Named(List<ZipArchiveEntry> entries) =>
            entries.FindAll(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is [var only]
                ? only
                : null;

        using var zip = Archive.Open(file, out var all);
        if (Named(all) is not { } companion)
        {
            return null;
        }

        ZipDirectory.Verify(file, zip, [companion], MostCompanionBytes);
        return file.Part(() => new EntryStream(file, Named, MostCompanionBytes));
    }

    private static InvalidDataException Changed() => new("the zip has changed since it was opened.");

    /// <summary>An entry that closes its zip with it.</summary>
    private sealed class EntryStream(
        InputFile file,
        Func<List<ZipArchiveEntry>, ZipArchiveEntry?> choose,
        long mostBytes
    ) : ForwardStream
    {
        private ZipArchive? zip;
        private Stream? content;

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (content is null)
            {
                zip = Archive.Open(file, out var entries);
                content = Archive.OpenEntry(choose(entries) ?? throw Changed(), mostBytes, Workers.One);
            }

            return content.Read(buffer, offset, count);
        }

        protected override void Dispose(bool disposing)
        {
            content?.Dispose();
            zip?.Dispose();
            base.Dispose(disposing);
        }
    }
}
