using System.Buffers.Binary;
using System.IO.Compression;

namespace HrvTools.Reporting.Print;

/// <summary>RFC 1950's frame around deflated data, which PNG and PDF ask for and .NET Framework lacks.</summary>
internal static class Zlib
{
    private const uint AdlerPrime = 65521;

    public static byte[] Pack(byte[] data)
    {
        using var packed = new MemoryStream();
        packed.Write([0x78, 0x9C], 0, 2);
        using (var deflater = new DeflateStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            deflater.Write(data, 0, data.Length);
        }

        var (sum, sumOfSums) = (1u, 0u);
        foreach (var value in data)
        {
            sum = (sum + value) % AdlerPrime;
            sumOfSums = (sumOfSums + sum) % AdlerPrime;
        }

        return [.. packed.ToArray(), .. BigEndian(sumOfSums << 16 | sum)];
    }

    public static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
