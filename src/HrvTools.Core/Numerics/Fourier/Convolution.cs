using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// Circular convolution with one filter, as a product of polynomials modulo x^n - 1, for one thread. The modulus is
/// split into factors again and again, the short remainders are multiplied directly, and the way back joins them.
/// Unlike two Fourier transforms this works in place and reorders nothing, so each part stays in cache until it is
/// finished.
/// </summary>
internal sealed unsafe class Convolution
{
    private const int Leaf = 8;
    private const int LongestInCache = 1024;

    private readonly int half;
    private readonly Workers workers;
    private readonly Remainders remainders;

    // Each leaf of the filter comes twice: times x^8, and as it is. Any shift of it is then one load.
    private readonly ComplexArray filter;
    private readonly double[] memory;

    /// <param name="response">The filter, of a length that <see cref="LengthFor"/> gave.</param>
    /// <param name="workers">What may stop the work.</param>
    public Convolution(ComplexArray response, Workers workers)
    {
        half = response.Length / 2;
        this.workers = workers;
        remainders = new(response.Length / Leaf);
        filter = new(2 * response.Length);
        memory = new double[2 * half + 4 * Simd.Padding];
        for (var side = 0; side < 2; side++)
        {
            PrepareFilter(response, side);
        }
    }

    /// <summary>The filter's length for so many inputs and outputs.</summary>
    public static int LengthFor(int count)
    {
        var length = 4 * Leaf;
        while (length < 2L * count)
        {
            length = checked(2 * length);
        }

        return length;
    }

    /// <summary>Convolves the input, followed by zeros, and gives as many outputs.</summary>
    [MethodImpl(Simd.Hot)]
    public void Apply(ComplexArray input, ComplexArray output, int count)
    {
        fixed (
            double* start = memory,
                outRe = output.Re,
                outIm = output.Im
        )
        {
            // The upper half is zero, so the input is its own remainder by both x^half - 1 and x^half + 1.
            var re = Lanes.Aligned(start);
            var im = re + half + 2 * Simd.Padding;
            for (var side = 0; side < 2; side++)
            {
                Fill(input.Re, count, re);
                Fill(input.Im, count, im);
                Multiply(re, im, half, side);
                for (var i = 0; i < count; i += Lanes.Width)
                {
                    Lanes.Store(outRe + i, side == 0 ? Lanes.Load(re + i) : Lanes.Load(re + i) + Lanes.Load(outRe + i));
                    Lanes.Store(outIm + i, side == 0 ? Lanes.Load(im + i) : Lanes.Load(im + i) + Lanes.Load(outIm + i));
                }
            }
        }
    }

    private static int Radix(int length) => (length / Leaf & 0x55555555) != 0 ? 4 : 2;

    private void Fill(double[] values, int count, double* target)
    {
        values.AsSpan(0, count).CopyTo(new Span<double>(target, count));
        new Span<double>(target + count, half - count).Clear();
    }

    private void PrepareFilter(ComplexArray response, int side)
    {
        // The way back multiplies by the number of leaves.
        var scale = Leaf / (double)response.Length;
        var sign = side == 0 ? 1 : -1;
        var folded = new ComplexArray(half);
        for (var i = 0; i < half; i++)
        {
            folded.Re[i] = scale * (response.Re[i] + sign * response.Re[half + i]);
            folded.Im[i] = scale * (response.Im[i] + sign * response.Im[half + i]);
        }

        fixed (
            double* re = folded.Re,
                im = folded.Im
        )
        {
            SplitToLeaves(re, im, half, side);
        }

        for (var i = 0; i < half; i++)
        {
            var leaf = (side * half + i) / Leaf;
            var (cos, sin) = remainders.Modulus(leaf);
            var at = 2 * Leaf * leaf + i % Leaf;
            filter.Re[at] = folded.Re[i] * cos - folded.Im[i] * sin;
            filter.Im[at] = folded.Re[i] * sin + folded.Im[i] * cos;
            filter.Re[at + Leaf] = folded.Re[i];
            filter.Im[at + Leaf] = folded.Im[i];
        }
    }

    private void SplitToLeaves(double* re, double* im, int length, int factor)
    {
        for (var count = 1; length > Leaf; length /= Radix(length))
        {
            remainders.Split(re, im, length, Radix(length), factor * count, count);
            count *= Radix(length);
        }
    }

    /// <summary>Multiplies the remainder by one factor with that of the filter.</summary>
    [MethodImpl(Simd.Hot)]
    private void Multiply(double* re, double* im, int length, int factor)
    {
        if (length <= LongestInCache && Radix(length) == 4)
        {
            SplitToLeaves(re, im, length, factor);
            MultiplyLeaves(re, im, factor * (length / Leaf), length / Leaf);
            for (var size = 4 * Leaf; size <= length; size *= 4)
            {
                remainders.Join(re, im, size, 4, factor * (length / size), length / size);
            }

            return;
        }

        workers.ThrowIfStopped();
        var radix = Radix(length);
        var part = length / radix;
        remainders.Split(re, im, length, radix, factor, 1);
        for (var k = 0; k < radix; k++)
        {
            Multiply(re + k * part, im + k * part, part, radix * factor + k);
        }

        remainders.Join(re, im, length, radix, factor, 1);
    }

    [MethodImpl(Simd.Hot)]
    private void MultiplyLeaves(double* re, double* im, int first, int count)
    {
        var product = stackalloc double[2 * Leaf];
        fixed (
            double* filterRe = filter.Re,
                filterIm = filter.Im
        )
        {
            nint own = 2 * Leaf * (nint)first + Leaf;
            for (var end = re + count * Leaf; re < end; re += Leaf, im += Leaf, own += 2 * Leaf)
            {
                for (var k = 0; k < Leaf; k += Lanes.Width)
                {
                    Lanes reRe = default;
                    Lanes imIm = default;
                    Lanes reIm = default;
                    Lanes imRe = default;
                    for (nint j = 0; j < Leaf; j++)
                    {
                        var shiftedRe = Lanes.Load(filterRe + own + k - j);
                        var shiftedIm = Lanes.Load(filterIm + own + k - j);
                        var a = Lanes.All(re[j]);
                        var b = Lanes.All(im[j]);
                        reRe = Lanes.MultiplyAdd(a, shiftedRe, reRe);
                        imIm = Lanes.MultiplyAdd(b, shiftedIm, imIm);
                        reIm = Lanes.MultiplyAdd(a, shiftedIm, reIm);
                        imRe = Lanes.MultiplyAdd(b, shiftedRe, imRe);
                    }

                    Lanes.Store(product + k, reRe - imIm);
                    Lanes.Store(product + Leaf + k, reIm + imRe);
                }

                for (var k = 0; k < Leaf; k += Lanes.Width)
                {
                    Lanes.Store(re + k, Lanes.Load(product + k));
                    Lanes.Store(im + k, Lanes.Load(product + Leaf + k));
                }
            }
        }
    }
}
