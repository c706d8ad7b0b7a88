using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Formats.Signals.Biopac;

/// <summary>A channel has a sample at every <paramref name="Divider"/>th tick of the file's clock.</summary>
internal sealed record BiopacChannel(string Name, string Unit, int Count, int Divider, double Step, double Zero)
{
    /// <summary>Two for whole numbers that need scaling, and eight for physical values.</summary>
    public int SampleBytes { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Decode(byte[] bytes, int at, bool isBigEndian)
    {
        if (SampleBytes == 2)
        {
            var stored = BitConverter.ToInt16(bytes, at);
            return (isBigEndian ? BinaryPrimitives.ReverseEndianness(stored) : stored) * Step + Zero;
        }

        var bits = BitConverter.ToInt64(bytes, at);
        var value = BitConverter.Int64BitsToDouble(isBigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits);
        return Portable.IsFinite(value) ? value : double.NaN;
    }
}
