#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.X86.Avx512F;

namespace HrvTools.Numerics;

/// <summary>Functions for which the 512-bit instructions have a quicker way.</summary>
internal static class Wide
{
    /// <summary>Two Newton steps from a 14-bit guess reach the last digit.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vector512<double> SquareRoot(Vector512<double> x)
    {
        var half = Vector512.Create(0.5);
        var guess = ReciprocalSqrt14(x + Vector512.Create(1e-300));
        var root = x * guess;
        var slope = guess * half;
        var error = FusedMultiplyAddNegated(root, slope, half);
        root = FusedMultiplyAdd(root, error, root);
        slope = FusedMultiplyAdd(slope, error, slope);
        return FusedMultiplyAdd(FusedMultiplyAddNegated(root, root, x), slope, root);
    }

    /// <summary>e^x = 2^k 2^(j/8) e^r, where a table gives the second factor and Taylor's series the third.</summary>
    [MethodImpl(Simd.Inline)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        var eighths = Vector512.Create(
            1,
            1.0905077326652577,
            1.189207115002721,
            1.2968395546510096,
            1.4142135623730951,
            1.5422108254079407,
            1.681792830507429,
            1.8340080864093424
        );
        var shift = Vector512.Create(Simd.RoundingShift / 8);
        var shifted = FusedMultiplyAdd(x, Vector512.Create(1.4426950408889634), shift);
        var power = shifted - shift;
        var r = FusedMultiplyAdd(power, Vector512.Create(-0.693145751953125), x);
        r = FusedMultiplyAdd(power, Vector512.Create(-1.4286068203094173e-6), r);
        var square = r * r;
        var even = FusedMultiplyAdd(Vector512.Create(1.0 / 40320), square, Vector512.Create(1.0 / 720));
        var odd = FusedMultiplyAdd(Vector512.Create(1.0 / 5040), square, Vector512.Create(1.0 / 120));
        even = FusedMultiplyAdd(even, square, Vector512.Create(1.0 / 24));
        odd = FusedMultiplyAdd(odd, square, Vector512.Create(1.0 / 6));
        even = FusedMultiplyAdd(even, square, Vector512.Create(0.5));
        var rest = FusedMultiplyAdd(FusedMultiplyAdd(odd, r, even), square, r);
        var table = PermuteVar8x64(eighths, shifted.AsInt64());
        return Scale(FusedMultiplyAdd(table, rest, table), power);
    }
}
#endif
