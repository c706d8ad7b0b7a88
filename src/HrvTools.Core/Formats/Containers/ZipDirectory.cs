using System.IO.Compression;
using System.IO.Hashing;
using HrvTools.Numerics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace HrvTools.Formats.Containers;

/// <summary>
/// Holds a zip's entries against its central directory. .NET does not, and .NET Standard 2.0 hides the checksums.
/// </summary>
internal static class ZipDirectory
{
    private const int EndLength = 22;
    private const int Zip64LocatorLength = 20;
    private const int RecordLength = 46;
    private const int LocalHeaderLength = 30;

    /// <summary>Reads each entry to its end, which the reader of its content may not do.</summary>
    public static void Verify(InputFile file, ZipArchive zip, IEnumerable<ZipArchiveEntry> entries, long mostBytes)
    {
        var wanted = new HashSet<ZipArchiveEntry>(entries);
        using var stream = file.Open();
        var position = Start(stream);
        foreach (var entry in zip.Entries)
        {
            var record = BytesAt(stream, position, RecordLength).AsSpan();
            int nameLength = ReadUInt16LittleEndian(record[28..]);
            if (wanted.Contains(entry))
            {
                var name = BytesAt(stream, position + RecordLength, nameLength);
                var stated = (ReadUInt32LittleEndian(record[16..]), entry.Length);
                var isEncrypted = (record[8] & 1) != 0;
                if (isEncrypted)
                {
                    throw HrvError.UnknownFormat.Because("The zip has a password. Unpack it first.");
                }

                if (
                    !HasName(stream, ReadUInt32LittleEndian(record[42..]), name)
                    || ChecksumOf(entry, mostBytes, file.Workers) != stated
                )
                {
                    throw new InvalidDataException(
                        $"{entry.FullName} does not match the checksum, length or name that the zip states for it."
                    );
                }
            }

            var extraAndComment = ReadUInt16LittleEndian(record[30..]) + ReadUInt16LittleEndian(record[32..]);
            position += RecordLength + nameLength + extraAndComment;
        }
    }

    private static (uint Crc, long Length) ChecksumOf(ZipArchiveEntry entry, long mostBytes, Workers workers)
    {
        using var content = Archive.OpenEntry(entry, mostBytes, workers);
        var crc = new Crc32();
        crc.Append(content);
        return (crc.GetCurrentHashAsUInt32(), content.Position);
    }

    /// <summary>No checksum covers a name, but the entry's own header repeats it.</summary>
    private static bool HasName(Stream stream, uint header, byte[] name)
    {
        static int Plain(byte sign) => sign == '\\' ? '/' : sign;
        var offsetIsZip64 = header == uint.MaxValue;
        return offsetIsZip64
            || BytesAt(stream, (long)header + LocalHeaderLength, name.Length)
                .Select(Plain)
                .SequenceEqual(name.Select(Plain));
    }

    private static long Start(Stream stream)
    {
        var tailLength = (int)Math.Min(stream.Length, EndLength + ushort.MaxValue);
        var tailStart = stream.Length - tailLength;
        var end = tailStart + BytesAt(stream, tailStart, tailLength).AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        var start = ReadUInt32LittleEndian(BytesAt(stream, end + 16, 4));
        if (start != uint.MaxValue)
        {
            return start;
        }

        var zip64End = ReadInt64LittleEndian(BytesAt(stream, end - Zip64LocatorLength + 8, 8));
        return ReadInt64LittleEndian(BytesAt(stream, zip64End + 48, 8));
    }

    private static byte[] BytesAt(Stream stream, long position, int count)
    {
        if (position < 0 || position > stream.Length - count)
        {
            throw new InvalidDataException("the zip's directory points outside the file.");
        }

        stream.Position = position;
        return InputFile.ReadUpTo(stream, count);
    }
}
