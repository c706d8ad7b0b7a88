using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// Complex numbers with real and imaginary parts apart, as vector code needs them, and padded for it.
/// </summary>
internal sealed class ComplexArray(int length)
{
    public int Length => length;

    public double[] Re { get; private set; } = new double[length + Simd.Padding];

    public double[] Im { get; private set; } = new double[length + Simd.Padding];

    public void Clear(int from = 0)
    {
        Array.Clear(Re, from, Re.Length - from);
        Array.Clear(Im, from, Im.Length - from);
    }

    public void SwapParts() => (Re, Im) = (Im, Re);

    public void SwapWith(ComplexArray other)
    {
        (Re, other.Re) = (other.Re, Re);
        (Im, other.Im) = (other.Im, Im);
    }

    /// <summary>
    /// Sets the first <paramref name="count"/> elements to the products of a and b. Either may be this array.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public unsafe void SetProduct(ComplexArray a, ComplexArray b, int count)
    {
        fixed (
            double* re = Re,
                im = Im,
                aRe = a.Re,
                aIm = a.Im,
                bRe = b.Re,
                bIm = b.Im
        )
        {
            for (var i = 0; i < count; i += Lanes.Width)
            {
                Lanes ar = Lanes.Load(aRe + i);
                Lanes ai = Lanes.Load(aIm + i);
                Lanes br = Lanes.Load(bRe + i);
                Lanes bi = Lanes.Load(bIm + i);
                Lanes.Store(re + i, ar * br - ai * bi);
                Lanes.Store(im + i, ar * bi + ai * br);
            }
        }
    }
}
