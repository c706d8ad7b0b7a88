using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace HrvTools.Numerics;

/// <summary>
/// As many doubles as the processor works on at once. The runtime's own vector stops at 256 bits, and this one goes to
/// 512. The compiler knows which field is in use and drops the other.
/// </summary>
internal readonly unsafe struct Lanes
{
    private readonly Vector<double> narrow;
#if NET
    private readonly Vector512<double> wide;

    [MethodImpl(Simd.Inline)]
    private Lanes(Vector512<double> value)
    {
        wide = value;
    }
#endif

    [MethodImpl(Simd.Inline)]
    private Lanes(Vector<double> value)
    {
        narrow = value;
    }

    public static int Width
    {
        [MethodImpl(Simd.Inline)]
        get => IsWide ? 8 : Vector<double>.Count;
    }

    private static bool IsWide
    {
        [MethodImpl(Simd.Inline)]
#if NET
        get => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;
#else
        get => false;
#endif
    }

    [MethodImpl(Simd.Inline)]
    public static Lanes operator +(Lanes a, Lanes b) =>
#if NET
        IsWide ? new(a.wide + b.wide) :
#endif
            new(a.narrow + b.narrow);

    [MethodImpl(Simd.Inline)]
    public static Lanes operator -(Lanes a, Lanes b) =>
#if NET
        IsWide ? new(a.wide - b.wide) :
#endif
            new(a.narrow - b.narrow);

    [MethodImpl(Simd.Inline)]
    public static Lanes operator *(Lanes a, Lanes b) =>
#if NET
        IsWide ? new(a.wide * b.wide) :
#endif
            new(a.narrow * b.narrow);

    [MethodImpl(Simd.Inline)]
    public static Lanes operator /(Lanes a, Lanes b) =>
#if NET
        IsWide ? new(a.wide / b.wide) :
#endif
            new(a.narrow / b.narrow);

    [MethodImpl(Simd.Inline)]
    public static Lanes operator -(Lanes a) =>
#if NET
        IsWide ? new(-a.wide) :
#endif
            new(-a.narrow);

    [MethodImpl(Simd.Inline)]
    public static Lanes All(double value) =>
#if NET
        IsWide ? new(Vector512.Create(value)) :
#endif
            new(new Vector<double>(value));

    /// <summary>Unlike a number passed by value, this is spread as it is loaded, which spares an instruction.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes All(double* source) =>
#if NET
        IsWide ? new(Vector512.Create(*source)) :
#endif
            new(new Vector<double>(*source));

    [MethodImpl(Simd.Inline)]
    public static Lanes Load(double* source) =>
#if NET
        IsWide ? new(Vector512.Load(source)) :
#endif
            new(Simd.Load(source));

    [MethodImpl(Simd.Inline)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes addend) =>
#if NET
        IsWide
            ? new(Avx512F.FusedMultiplyAdd(a.wide, b.wide, addend.wide))
            :
#endif
            new(Simd.MultiplyAdd(a.narrow, b.narrow, addend.narrow));

    [MethodImpl(Simd.Inline)]
    public static Lanes MultiplySubtract(Lanes a, Lanes b, Lanes subtrahend) =>
#if NET
        IsWide
            ? new(Avx512F.FusedMultiplySubtract(a.wide, b.wide, subtrahend.wide))
            :
#endif
            new(Simd.MultiplySubtract(a.narrow, b.narrow, subtrahend.narrow));

    /// <summary>For operands that are never NaN.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Max(Lanes a, Lanes b) =>
#if NET
        IsWide ? new(Avx512F.Max(a.wide, b.wide)) :
#endif
            new(Simd.Max(a.narrow, b.narrow));

    /// <summary>For operands that are never NaN.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Min(Lanes a, Lanes b) =>
#if NET
        IsWide ? new(Avx512F.Min(a.wide, b.wide)) :
#endif
            new(Simd.Min(a.narrow, b.narrow));

    [MethodImpl(Simd.Inline)]
    public static bool AnyAbove(Lanes a, Lanes b) =>
#if NET
        IsWide ? Vector512.GreaterThanAny(a.wide, b.wide) :
#endif
            Vector.GreaterThanAny(a.narrow, b.narrow);

    [MethodImpl(Simd.Inline)]
    public static Lanes SquareRoot(Lanes x) =>
#if NET
        IsWide ? new(Avx512F.Sqrt(x.wide)) :
#endif
            new(Vector.SquareRoot(x.narrow));

    /// <summary>For numbers from 0 to 1e30. Where it can, it leaves the divider free for another root.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes SquareRootAside(Lanes x) =>
#if NET
        IsWide ? new(Wide.SquareRoot(x.wide)) :
#endif
            new(Simd.SquareRootAside(x.narrow));

    /// <summary>e^x for x from -700 to 700.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Exp(Lanes x) =>
#if NET
        IsWide ? new(Wide.Exp(x.wide)) :
#endif
            new(Simd.Exp(x.narrow));

    [MethodImpl(Simd.Inline)]
    public static void Store(double* target, Lanes value)
    {
#if NET
        if (IsWide)
        {
            value.wide.Store(target);
            return;
        }
#endif
        Simd.Store(target, value.narrow);
    }

    [MethodImpl(Simd.Inline)]
    public static void Add(double* target, Lanes value) => Store(target, Load(target) + value);

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes value) =>
#if NET
        IsWide ? Vector512.Sum(value.wide) :
#endif
            Simd.Sum(value.narrow);

    /// <summary>Copies a square of <see cref="Width"/> rows, which lie a stride apart, to as many columns.</summary>
    [MethodImpl(Simd.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* target, nint targetStride)
    {
#if NET
        if (IsWide)
        {
            Squares.TransposeEight(source, sourceStride, target, targetStride);
            return;
        }

        if (Avx.IsSupported && Width == 4)
        {
            Squares.TransposeFour(source, sourceStride, target, targetStride);
            return;
        }
#endif
        for (nint row = 0; row < Width; row++)
        {
            for (nint column = 0; column < Width; column++)
            {
                target[row * targetStride + column] = source[column * sourceStride + row];
            }
        }
    }

    /// <summary>The next address at which no load straddles two cache lines. It is up to seven doubles on.</summary>
    public static double* Aligned(double* memory) => (double*)(((nint)memory + 63) & ~63);
}
