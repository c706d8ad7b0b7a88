using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>A complex number in each lane. In memory the imaginary parts follow the real ones.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly unsafe struct ComplexLanes(Lanes re, Lanes im)
{
    public readonly Lanes Re = re;
    public readonly Lanes Im = im;

    /// <summary>The doubles that one takes in memory.</summary>
    public static int Size
    {
        [MethodImpl(Simd.Inline)]
        get => 2 * Lanes.Width;
    }

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(Lanes.MultiplySubtract(a.Re, b.Re, a.Im * b.Im), Lanes.MultiplyAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes All(double* re, double* im) => new(Lanes.All(re), Lanes.All(im));

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes Load(double* source) => new(Lanes.Load(source), Lanes.Load(source + Lanes.Width));

    [MethodImpl(Simd.Inline)]
    public static ComplexLanes Load(double* re, double* im) => new(Lanes.Load(re), Lanes.Load(im));

    [MethodImpl(Simd.Inline)]
    public static void Store(double* re, double* im, ComplexLanes value)
    {
        Lanes.Store(re, value.Re);
        Lanes.Store(im, value.Im);
    }

    [MethodImpl(Simd.Inline)]
    public static void Store(double* target, ComplexLanes value)
    {
        Lanes.Store(target, value.Re);
        Lanes.Store(target + Lanes.Width, value.Im);
    }
}
