using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Formats.Containers;

/// <summary>The CRC-32 and the length of some bytes, as zip and gzip state them.</summary>
internal readonly record struct Checksum(uint Crc, long Length)
{
    private const uint Polynomial = 0xEDB88320;

    // Four tables of 256: the effect of a byte that has 0, 1, 2 or 3 more after it.
    private static readonly uint[] Tables = [.. Enumerable.Range(0, 4 * 256).Select(TableEntry)];

    public static Checksum Of(Stream stream)
    {
        var block = new byte[1 << 16];
        var sum = default(Checksum);
        int read;
        while ((read = stream.Read(block, 0, block.Length)) > 0)
        {
            sum = sum.With(block.AsSpan(0, read));
        }

        return sum;
    }

    [MethodImpl(Simd.Hot)]
    public Checksum With(ReadOnlySpan<byte> bytes)
    {
        var tables = Tables;
        var length = Length + bytes.Length;
        var crc = ~Crc;
        for (; bytes.Length >= 4; bytes = bytes[4..])
        {
            crc ^= BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            crc =
                tables[768 + (byte)crc]
                ^ tables[512 + (byte)(crc >> 8)]
                ^ tables[256 + (byte)(crc >> 16)]
                ^ tables[crc >> 24];
        }

        foreach (var value in bytes)
        {
            crc = tables[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return new(~crc, length);
    }

    private static uint TableEntry(int index)
    {
        var crc = (uint)(index % 256);
        for (var bit = 0; bit < 8 * (index / 256 + 1); bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
        }

        return crc;
    }
}
