using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// The lowest frequencies of real series of one even length, from a complex transform of half that length. For one
/// thread.
/// </summary>
internal sealed class RealFft(int length, int cells, Workers workers)
{
    private readonly Fft fft = new(length / 2, workers);
    private readonly ComplexArray work = new(length / 2);
    private readonly double[] cos = Sample.Of(cells, k => Math.Cos(2 * Math.PI * k / length));
    private readonly double[] sin = Sample.Of(cells, k => Math.Sin(2 * Math.PI * k / length));

    /// <summary>
    /// The squared magnitudes. Even samples go in as real parts and odd ones as imaginary parts, so their spectra are
    /// the conjugate-even and conjugate-odd parts of the result, and one last butterfly joins them.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Powers(ReadOnlySpan<double> values, Span<double> powers)
    {
        var half = length / 2;
        var re = work.Re;
        var im = work.Im;
        for (var i = 0; i < half; i++)
        {
            re[i] = values[2 * i];
            im[i] = values[2 * i + 1];
        }

        fft.Forward(work);
        re = work.Re;
        im = work.Im;
        for (var k = 0; k < cells; k++)
        {
            int at = k < half ? k : k % half;
            int mirror = at == 0 ? 0 : half - at;
            double oddRe = im[at] + im[mirror];
            double oddIm = re[mirror] - re[at];
            double sumRe = re[at] + re[mirror] + oddRe * cos[k] + oddIm * sin[k];
            double sumIm = im[at] - im[mirror] + oddIm * cos[k] - oddRe * sin[k];
            powers[k] = (sumRe * sumRe + sumIm * sumIm) / 4;
        }
    }
}
