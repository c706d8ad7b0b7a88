using System.Runtime.CompilerServices;

namespace HrvTools.Formats;

/// <summary>How whole-numbered samples are packed into bytes. The values are WFDB's numbers for them.</summary>
internal enum SampleCoding
{
    Differences8 = 8,
    Signed16 = 16,
    Signed24 = 24,
    Signed32 = 32,
    BigEndian16 = 61,
    Offset8 = 80,
    Offset16 = 160,
    Packed12 = 212,
    Split10 = 310,
    Packed10 = 311,
}

internal static class SampleCodings
{
    /// <summary>The fewest samples that fill whole bytes, and how many bytes.</summary>
    public static (int Samples, int Bytes) Group(this SampleCoding coding) =>
        coding switch
        {
            SampleCoding.Packed12 => (2, 3),
            SampleCoding.Split10 or SampleCoding.Packed10 => (3, 4),
            _ => (1, coding.Bits() / 8),
        };

    public static int Bits(this SampleCoding coding) =>
        coding switch
        {
            SampleCoding.Differences8 or SampleCoding.Offset8 => 8,
            SampleCoding.Split10 or SampleCoding.Packed10 => 10,
            SampleCoding.Packed12 => 12,
            SampleCoding.Signed24 => 24,
            SampleCoding.Signed32 => 32,
            _ => 16,
        };

    /// <summary>How many samples are whole in so many bytes. A last group may be cut short.</summary>
    public static long SamplesIn(this SampleCoding coding, long bytes)
    {
        var (samples, size) = coding.Group();
        var bitsEach = coding == SampleCoding.Split10 ? 16 : coding.Bits();
        return bytes / size * samples + bytes % size * 8 / bitsEach;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Decode(this SampleCoding coding, byte[] bytes, int index) =>
        coding switch
        {
            SampleCoding.Signed16 => (short)Word(bytes, 2 * index),
            SampleCoding.Packed12 => Packed12(bytes, index),
            SampleCoding.Signed24 => (sbyte)bytes[3 * index + 2] << 16 | Word(bytes, 3 * index),
            SampleCoding.Signed32 => Word(bytes, 4 * index + 2) << 16 | Word(bytes, 4 * index),
            SampleCoding.BigEndian16 => (sbyte)bytes[2 * index] << 8 | bytes[2 * index + 1],
            SampleCoding.Offset8 => bytes[index] - 128,
            SampleCoding.Offset16 => Word(bytes, 2 * index) - 32768,
            SampleCoding.Split10 => Split10(bytes, index),
            SampleCoding.Packed10 => Packed10(bytes, index),
            _ => (sbyte)bytes[index],
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Word(byte[] bytes, int at) => bytes[at] | bytes[at + 1] << 8;

    /// <summary>The lowest bits, read as a two's complement number.</summary>
    private static int Signed(int value, int bits) => value << (32 - bits) >> (32 - bits);

    /// <summary>The middle byte of three holds the high bits of both samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Packed12(byte[] bytes, int index)
    {
        var at = 3 * (index >> 1);
        var second = index & 1;
        return Signed(bytes[at + 1] >> (4 * second) << 8 | bytes[at + 2 * second], 12);
    }

    /// <summary>Two words hold a sample each from their second bit, and half of the third at their top.</summary>
    private static int Split10(byte[] bytes, int index)
    {
        var at = 4 * (index / 3);
        return index % 3 == 2
            ? Signed(Word(bytes, at + 2) >> 11 << 5 | Word(bytes, at) >> 11, 10)
            : Signed(Word(bytes, at + 2 * (index % 3)) >> 1, 10);
    }

    private static int Packed10(byte[] bytes, int index)
    {
        var at = 4 * (index / 3);
        return Signed((Word(bytes, at + 2) << 16 | Word(bytes, at)) >> (10 * (index % 3)), 10);
    }
}
