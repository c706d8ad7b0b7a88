using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>Numbers of one type that lie side by side in a file, in whole bytes.</summary>
/// <param name="File">The file, or its inflated part.</param>
/// <param name="Offset">The first byte.</param>
/// <param name="Type">How each is stored.</param>
/// <param name="IsBigEndian">Whether its highest byte comes first.</param>
internal sealed record StoredNumbers(InputFile File, long Offset, TypeCode Type, bool IsBigEndian = false)
{
    private const int WindowBytes = 1 << 17;

    public int Size => SizeOf(Type);

    public static int SizeOf(TypeCode type) =>
        type switch
        {
            TypeCode.SByte or TypeCode.Byte => 1,
            TypeCode.Int16 or TypeCode.UInt16 => 2,
            TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
            _ => 8,
        };

    /// <summary>NaN for an infinity.</summary>
    [MethodImpl(Simd.Inline)]
    public static double Decode(ReadOnlySpan<byte> bytes, TypeCode type) =>
        type switch
        {
            TypeCode.Single => Portable.Finite(MemoryMarshal.Read<float>(bytes)) ?? double.NaN,
            TypeCode.Double => Portable.Finite(MemoryMarshal.Read<double>(bytes)) ?? double.NaN,
            TypeCode.Int16 => BinaryPrimitives.ReadInt16LittleEndian(bytes),
            TypeCode.UInt16 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            TypeCode.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
            TypeCode.UInt32 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            TypeCode.SByte => (sbyte)bytes[0],
            TypeCode.Byte => bytes[0],
            _ => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        };

    /// <summary>How many the file has room for, whatever its header claims.</summary>
    public long Held() => Math.Max(0, ByteCursor.LengthOf(File) - Offset) / Size;

    /// <summary>Every <paramref name="stride"/>th from <paramref name="first"/> on, as far as the file goes.</summary>
    public SampleSource Channel(double rate, long first, long stride, long count, double gain = 1, double shift = 0)
    {
        var held = Math.Max(0, Held() - first + stride - 1) / stride;
        if (held < count)
        {
            File.WarnTruncated(Invariant($"it holds {held} of {count} samples"));
        }

        count = Math.Min(count, held);
        return new(rate, count, workers => Blocks(first, stride, count, (gain, shift), workers));
    }

    private IEnumerable<ReadOnlyMemory<double>> Blocks(
        long first,
        long stride,
        long count,
        (double Gain, double Shift) scale,
        Workers workers
    )
    {
        using var cursor = new ByteCursor(File);
        var block = new double[
            Math.Max(1, Math.Min(Math.Min(count, SampleSource.BlockLength), WindowBytes / Size / stride))
        ];
        var window = new byte[((block.Length - 1) * stride + 1) * Size];
        for (long done = 0; done < count; done += block.Length)
        {
            workers.ThrowIfStopped();
            var length = (int)Math.Min(block.Length, count - done);
            var bytes = (int)((length - 1) * stride + 1) * Size;
            Decode(
                cursor.Fill(Offset + (first + done * stride) * Size, window, bytes) == bytes
                    ? window
                    : throw SampleBlocks.EndedEarly(),
                stride,
                block.AsSpan(0, length),
                scale
            );
            yield return block.AsMemory(0, length);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Decode(byte[] window, long stride, Span<double> values, (double Gain, double Shift) scale)
    {
        var size = Size;
        for (var i = 0; i < values.Length; i++)
        {
            var bytes = window.AsSpan((int)(i * stride * size), size);
            if (IsBigEndian)
            {
                bytes.Reverse();
            }

            values[i] = (Decode(bytes, Type) + scale.Shift) * scale.Gain;
        }
    }
}
