using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals.Biopac;

/// <summary>
/// A channel of a compressed file: one zlib stream of little-endian samples, after the markers and the journal.
/// </summary>
internal sealed class CompressedChannel(InputFile file, BiopacChannel channel, long streamAt)
{
    private const int ZlibHeaderBytes = 2;
    private const int ChecksumBytes = 4;
    private const int AdlerModulus = 65521;

    private static ReadOnlySpan<byte> JournalTag => [0x44, 0x33, 0x22, 0x11];

    public static SampleSource Open(InputFile file, BiopacHeader header, int index, long markersEnd, int markers)
    {
        using var fields = new BiopacFields(file);
        var end = fields.IsVersion4
            ? FirstOfVersion4(fields, markersEnd)
            : FirstOfVersion3(fields, markersEnd, markers);
        var start = end;
        for (var i = 0; i <= index; i++)
        {
            // Sixty bytes that end in four lengths: of the name, the unit, the samples, and the stream.
            start = end + 60 + fields.Size(end + 44) + fields.Size(end + 48);
            end = start + fields.Size(end + 56);
        }

        var channel = header.Channels[index];
        var reader = new CompressedChannel(file, channel, start);
        var (bytes, checksum) = reader.Measure();
        var isWhole = end <= ByteCursor.LengthOf(file);
        if (
            isWhole
            && checksum != BinaryPrimitives.ReadUInt32BigEndian(fields.Bytes(end - ChecksumBytes, ChecksumBytes))
        )
        {
            throw new InvalidDataException("the channel's compressed samples fail their checksum.");
        }

        var count = Math.Min(channel.Count, bytes / channel.SampleBytes);
        return new(header.Rate / channel.Divider, count, workers => reader.Read(count, workers));
    }

    /// <summary>Passes the markers' colours if there are any, the journal, and a header that ends in a text.</summary>
    private static long FirstOfVersion3(BiopacFields fields, long at, int markers)
    {
        at += JournalTag.SequenceEqual(fields.Bytes(at, JournalTag.Length)) ? 0 : 84 + 28L * markers;
        at += 10L + fields.Size(at + 6);
        return at + 38 + fields.Size(at + 34);
    }

    /// <summary>Passes the journal, and a header that ends in two texts.</summary>
    private static long FirstOfVersion4(BiopacFields fields, long at)
    {
        at += fields.Size(at);
        var fixedPart = fields.Revision >= BiopacRevision.LongerCompressionHeader ? 58 : 52;
        return at + fixedPart + fields.Size(at + 24) + fields.Size(at + 28);
    }

    [MethodImpl(Simd.Hot)]
    private static uint Adler32(uint checksum, ReadOnlySpan<byte> bytes)
    {
        long low = checksum & 0xFFFF;
        long high = checksum >> 16;
        foreach (var value in bytes)
        {
            low += value;
            high += low;
        }

        return (uint)(high % AdlerModulus << 16 | low % AdlerModulus);
    }

    /// <summary>Only inflating tells how many samples there are, and whether they are sound.</summary>
    private (long Bytes, uint Checksum) Measure()
    {
        long bytes = 0;
        uint checksum = 1;
        foreach (var (buffer, length) in Inflate(file.Workers))
        {
            bytes += length;
            checksum = Adler32(checksum, buffer.AsSpan(0, length));
        }

        return (bytes, checksum);
    }

    private IEnumerable<ReadOnlyMemory<double>> Read(long count, Workers workers)
    {
        var block = new double[SampleSource.BlockLength];
        var left = count;
        foreach (var (buffer, bytes) in Inflate(workers))
        {
            var length = (int)Math.Min(left, bytes / channel.SampleBytes);
            Decode(buffer, block.AsSpan(0, length));
            yield return block.AsMemory(0, length);
            left -= length;
            if (left == 0)
            {
                yield break;
            }
        }

        throw SampleBlocks.EndedEarly();
    }

    private IEnumerable<(byte[] Buffer, int Length)> Inflate(Workers workers)
    {
        using var cursor = new ByteCursor(file);
        using var stream = new DeflateStream(cursor.From(streamAt + ZlibHeaderBytes), CompressionMode.Decompress);
        var buffer = new byte[SampleSource.BlockLength * channel.SampleBytes];
        while (InputFile.Fill(stream, buffer, buffer.Length) is > 0 and var length)
        {
            workers.ThrowIfStopped();
            yield return (buffer, length);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Decode(byte[] bytes, Span<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = channel.Decode(bytes, i * channel.SampleBytes, isBigEndian: false);
        }
    }
}
