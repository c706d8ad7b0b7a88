#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HrvTools.Numerics;

/// <summary>
/// Transposes squares of doubles in registers. Pairs of rows are interleaved, which gives the even columns and the odd,
/// and their pieces are then gathered.
/// </summary>
internal static unsafe class Squares
{
    [MethodImpl(Simd.Inline)]
    public static void TransposeFour(double* source, nint stride, double* target, nint targetStride)
    {
        var r0 = Avx.LoadVector256(source);
        var r1 = Avx.LoadVector256(source + stride);
        var r2 = Avx.LoadVector256(source + 2 * stride);
        var r3 = Avx.LoadVector256(source + 3 * stride);
        StoreHalves(Avx.UnpackLow(r0, r1), Avx.UnpackLow(r2, r3), target, 2 * targetStride);
        StoreHalves(Avx.UnpackHigh(r0, r1), Avx.UnpackHigh(r2, r3), target + targetStride, 2 * targetStride);
    }

    [MethodImpl(Simd.Inline)]
    public static void TransposeEight(double* source, nint stride, double* target, nint targetStride)
    {
        var r0 = Avx512F.LoadVector512(source);
        var r1 = Avx512F.LoadVector512(source + stride);
        var r2 = Avx512F.LoadVector512(source + 2 * stride);
        var r3 = Avx512F.LoadVector512(source + 3 * stride);
        var r4 = Avx512F.LoadVector512(source + 4 * stride);
        var r5 = Avx512F.LoadVector512(source + 5 * stride);
        var r6 = Avx512F.LoadVector512(source + 6 * stride);
        var r7 = Avx512F.LoadVector512(source + 7 * stride);
        StoreQuarters(
            Avx512F.UnpackLow(r0, r1),
            Avx512F.UnpackLow(r2, r3),
            Avx512F.UnpackLow(r4, r5),
            Avx512F.UnpackLow(r6, r7),
            target,
            2 * targetStride
        );
        StoreQuarters(
            Avx512F.UnpackHigh(r0, r1),
            Avx512F.UnpackHigh(r2, r3),
            Avx512F.UnpackHigh(r4, r5),
            Avx512F.UnpackHigh(r6, r7),
            target + targetStride,
            2 * targetStride
        );
    }

    /// <summary>Row k gets half k of each of the two.</summary>
    [MethodImpl(Simd.Inline)]
    private static void StoreHalves(Vector256<double> a, Vector256<double> b, double* target, nint stride)
    {
        const byte Lower = 0x20;
        const byte Upper = 0x31;
        Avx.Store(target, Avx.Permute2x128(a, b, Lower));
        Avx.Store(target + stride, Avx.Permute2x128(a, b, Upper));
    }

    /// <summary>Row k gets quarter k of each of the four.</summary>
    [MethodImpl(Simd.Inline)]
    private static void StoreQuarters(
        Vector512<double> a,
        Vector512<double> b,
        Vector512<double> c,
        Vector512<double> d,
        double* target,
        nint stride
    )
    {
        const byte Even = 0b10_00_10_00;
        const byte Odd = 0b11_01_11_01;
        var lowEven = Avx512F.Shuffle4x128(a, b, Even);
        var lowOdd = Avx512F.Shuffle4x128(a, b, Odd);
        var highEven = Avx512F.Shuffle4x128(c, d, Even);
        var highOdd = Avx512F.Shuffle4x128(c, d, Odd);
        Avx512F.Store(target, Avx512F.Shuffle4x128(lowEven, highEven, Even));
        Avx512F.Store(target + stride, Avx512F.Shuffle4x128(lowOdd, highOdd, Even));
        Avx512F.Store(target + 2 * stride, Avx512F.Shuffle4x128(lowEven, highEven, Odd));
        Avx512F.Store(target + 3 * stride, Avx512F.Shuffle4x128(lowOdd, highOdd, Odd));
    }
}
#endif
