using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace HrvTools.Numerics;

/// <summary>Comparisons packed into the bits of a word.</summary>
internal static class Bits
{
    /// <summary>A bit for each lane, set where the value is at most the limit. NaN sets none.</summary>
    [MethodImpl(Simd.Inline)]
    public static ulong AtMost(Vector<double> values, Vector<double> limit)
    {
        var isWithin = Vector.LessThanOrEqual(values, limit);
#if NET
        if (Vector<double>.Count == 4)
        {
            return isWithin.AsVector256().ExtractMostSignificantBits();
        }
#endif
        ulong bits = 0;
        for (var lane = 0; lane < Simd.Width; lane++)
        {
            bits |= (ulong)(isWithin[lane] & 1) << lane;
        }

        return bits;
    }

    /// <summary>The place of the lowest set bit of a word that is not zero.</summary>
    [MethodImpl(Simd.Inline)]
    public static int Lowest(ulong word) =>
#if NET
        BitOperations.TrailingZeroCount(word);
#else
        Exponent(word & (~word + 1));
#endif

    /// <summary>The base 2 logarithm of a number that is not negative, rounded down. Zero gives -1023.</summary>
    [MethodImpl(Simd.Inline)]
    public static int Exponent(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023;
}
