using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>The lowest frequencies of a real series, from a complex transform of half its length.</summary>
internal static class RealFft
{
    /// <summary>
    /// The squared magnitudes. Even samples go in as real parts and odd ones as imaginary parts, so their spectra are
    /// the conjugate-even and conjugate-odd parts of the result, and one last butterfly joins them.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Powers(ReadOnlySpan<double> values, Span<double> powers, Workers workers)
    {
        var half = values.Length / 2;
        var (fft, work) = Fft.Borrow(half, workers);
        Unzip(values, work);
        fft.Forward(work);
        var (re, im) = (work.Re, work.Im);
        var (stepCos, stepSin) = (Math.Cos(Math.PI / half), Math.Sin(Math.PI / half));
        var (cos, sin) = (1.0, 0.0);
        for (var k = 0; k < powers.Length; k++)
        {
            int at = k < half ? k : k % half;
            int mirror = at == 0 ? 0 : half - at;
            double oddRe = im[at] + im[mirror];
            double oddIm = re[mirror] - re[at];
            double sumRe = re[at] + re[mirror] + oddRe * cos + oddIm * sin;
            double sumIm = im[at] - im[mirror] + oddIm * cos - oddRe * sin;
            powers[k] = (sumRe * sumRe + sumIm * sumIm) / 4;
            (cos, sin) = (cos * stepCos - sin * stepSin, sin * stepCos + cos * stepSin);
        }
    }

    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static unsafe void Unzip(ReadOnlySpan<double> values, ComplexArray work)
    {
        fixed (
            double* pairs = values,
                re = work.Re,
                im = work.Im
        )
        {
            for (nint i = 0, half = work.Length; i < half; i++)
            {
                re[i] = pairs[2 * i];
                im[i] = pairs[2 * i + 1];
            }
        }
    }
}
