using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace HrvTools.Numerics;

/// <summary>Vector operations that the two targets spell differently.</summary>
internal static unsafe class Simd
{
#if NET
    /// <summary>Marks a kernel. Without it the first calls in PowerShell run unoptimised, six times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Hot = MethodImplOptions.NoInlining;
#endif
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Spare elements that let a kernel read one whole vector past the end of its data.</summary>
    public const int Padding = 16;

    /// <summary>
    /// Adding this rounds a small number to an integer, which then stands in the low bits of the sum.
    /// </summary>
    public const double RoundingShift = 6755399441055744.0;

    /// <summary>Quicker than a cast, which checks for overflow.</summary>
    [MethodImpl(Inline)]
    public static int Nearest(double small) => (int)BitConverter.DoubleToInt64Bits(small + RoundingShift);

    private static readonly double[] Counting = [0, 1, 2, 3, 4, 5, 6, 7];

    public static Vector<int> IntLaneNumbers { get; } = new(Enumerable.Range(0, 16).ToArray());

    public static int Width
    {
        [MethodImpl(Inline)]
        get => Vector<double>.Count;
    }

    /// <summary>The vector 0, 1, 2 and so on.</summary>
    public static Vector<double> LaneNumbers() => new(Counting);

    [MethodImpl(Inline)]
    public static Vector<double> Load(double* source) => Unsafe.ReadUnaligned<Vector<double>>(source);

    [MethodImpl(Inline)]
    public static Vector<int> Load(int* source) => Unsafe.ReadUnaligned<Vector<int>>(source);

    [MethodImpl(Inline)]
    public static void Store(double* target, Vector<double> value) => Unsafe.WriteUnaligned(target, value);

    [MethodImpl(Inline)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> addend)
    {
#if NET
        if (Fma.IsSupported && Vector<double>.Count == 4)
        {
            return Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), addend.AsVector256()).AsVector();
        }
#endif
        return a * b + addend;
    }

    [MethodImpl(Inline)]
    public static Vector<double> MultiplySubtract(Vector<double> a, Vector<double> b, Vector<double> subtrahend)
    {
#if NET
        if (Fma.IsSupported && Vector<double>.Count == 4)
        {
            return Fma.MultiplySubtract(a.AsVector256(), b.AsVector256(), subtrahend.AsVector256()).AsVector();
        }
#endif
        return a * b - subtrahend;
    }

    [MethodImpl(Inline)]
    public static Vector<float> Load(float* source) => Unsafe.ReadUnaligned<Vector<float>>(source);

    [MethodImpl(Inline)]
    public static void Store(float* target, Vector<float> value) => Unsafe.WriteUnaligned(target, value);

    [MethodImpl(Inline)]
    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> addend)
    {
#if NET
        if (Fma.IsSupported && Vector<float>.Count == 8)
        {
            return Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), addend.AsVector256()).AsVector();
        }
#endif
        return a * b + addend;
    }

    [MethodImpl(Inline)]
    public static float Sum(Vector<float> value)
    {
#if NET
        return Vector.Sum(value);
#else
        return Vector.Dot(value, Vector<float>.One);
#endif
    }

    /// <summary>For operands that are never NaN, which saves the runtime's check for it.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b)
    {
#if NET
        if (Avx.IsSupported && Vector<double>.Count == 4)
        {
            return Avx.Max(a.AsVector256(), b.AsVector256()).AsVector();
        }
#endif
        return Vector.Max(a, b);
    }

    /// <inheritdoc cref="Max(Vector{double}, Vector{double})"/>
    [MethodImpl(Inline)]
    public static Vector<double> Min(Vector<double> a, Vector<double> b)
    {
#if NET
        if (Avx.IsSupported && Vector<double>.Count == 4)
        {
            return Avx.Min(a.AsVector256(), b.AsVector256()).AsVector();
        }
#endif
        return Vector.Min(a, b);
    }

    /// <inheritdoc cref="Max(Vector{double}, Vector{double})"/>
    [MethodImpl(Inline)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b)
    {
#if NET
        if (Avx.IsSupported && Vector<float>.Count == 8)
        {
            return Avx.Max(a.AsVector256(), b.AsVector256()).AsVector();
        }
#endif
        return Vector.Max(a, b);
    }

    /// <inheritdoc cref="Max(Vector{double}, Vector{double})"/>
    [MethodImpl(Inline)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b)
    {
#if NET
        if (Avx.IsSupported && Vector<float>.Count == 8)
        {
            return Avx.Min(a.AsVector256(), b.AsVector256()).AsVector();
        }
#endif
        return Vector.Min(a, b);
    }

    /// <summary>For operands that are never NaN. Unlike a comparison, it has no branch to guess.</summary>
    [MethodImpl(Inline)]
    public static double Max(double a, double b)
    {
#if NET
        if (Sse2.IsSupported)
        {
            return Sse2.MaxScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar();
        }
#endif
        return a > b ? a : b;
    }

    /// <inheritdoc cref="Max(double, double)"/>
    [MethodImpl(Inline)]
    public static double Min(double a, double b)
    {
#if NET
        if (Sse2.IsSupported)
        {
            return Sse2.MinScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar();
        }
#endif
        return a < b ? a : b;
    }

    [MethodImpl(Inline)]
    public static double Sum(Vector<double> value)
    {
#if NET
        return Vector.Sum(value);
#else
        return Vector.Dot(value, Vector<double>.One);
#endif
    }

    /// <summary>
    /// Asks for memory that will be needed soon. It is only a hint, and does nothing where there is none to give.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Prefetch(double* address)
    {
#if NET
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
#endif
    }

    /// <summary>
    /// For numbers from 0 to 1e30, to 13 digits or within 1e-15. Where it can, it takes two Newton steps from a 12-bit
    /// guess, and so leaves the divider free for another root.
    /// </summary>
    [MethodImpl(Inline)]
    public static Vector<double> SquareRootAside(Vector<double> x)
    {
#if NET
        if (Fma.IsSupported && Vector<double>.Count == 4)
        {
            var square = x.AsVector256();
            var half = Vector256.Create(0.5);
            var rough = Avx.ConvertToVector128Single(square) + Vector128.Create(1e-36f);
            var guess = Avx.ConvertToVector256Double(Sse.ReciprocalSqrt(rough));
            var root = square * guess;
            var slope = guess * half;
            var error = Fma.MultiplyAddNegated(root, slope, half);
            root = Fma.MultiplyAdd(root, error, root);
            slope = Fma.MultiplyAdd(slope, error, slope);
            return Fma.MultiplyAdd(Fma.MultiplyAddNegated(root, root, square), slope, root).AsVector();
        }
#endif
        return Vector.SquareRoot(x);
    }

    /// <summary>e^x for x up to 700, to two units in the last place. Anything below -700 counts as -700.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Exp(Vector<double> x)
    {
#if NET
        // e^x = 2^k e^r with |r| <= ln(2) / 2, where Taylor's series ends after 13 terms.
        x = Max(x, new Vector<double>(-700));
        var shifted = MultiplyAdd(x, new Vector<double>(1.4426950408889634), new Vector<double>(RoundingShift));
        var k = shifted - new Vector<double>(RoundingShift);
        var r = MultiplyAdd(k, new Vector<double>(-0.693145751953125), x);
        r = MultiplyAdd(k, new Vector<double>(-1.4286068203094173e-6), r);
        var square = r * r;
        var even = MultiplyAdd(new Vector<double>(1.0 / 479001600), square, new Vector<double>(1.0 / 3628800));
        var odd = MultiplyAdd(new Vector<double>(1.0 / 39916800), square, new Vector<double>(1.0 / 362880));
        even = MultiplyAdd(even, square, new Vector<double>(1.0 / 40320));
        odd = MultiplyAdd(odd, square, new Vector<double>(1.0 / 5040));
        even = MultiplyAdd(even, square, new Vector<double>(1.0 / 720));
        odd = MultiplyAdd(odd, square, new Vector<double>(1.0 / 120));
        even = MultiplyAdd(even, square, new Vector<double>(1.0 / 24));
        odd = MultiplyAdd(odd, square, new Vector<double>(1.0 / 6));
        even = MultiplyAdd(even, square, new Vector<double>(0.5));
        var series = MultiplyAdd(MultiplyAdd(odd, r, even), square, r) + Vector<double>.One;
        return Vector.AsVectorDouble(
            Vector.AsVectorInt64(series) + Vector.ShiftLeft(Vector.AsVectorInt64(shifted), 52)
        );
#else
        var lanes = (double*)&x;
        for (var lane = 0; lane < Width; lane++)
        {
            lanes[lane] = Math.Exp(Math.Max(lanes[lane], -700));
        }

        return x;
#endif
    }
}
