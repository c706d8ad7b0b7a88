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
    private const int LongestInCache = 1024;

    private const int LeavesAtOnce = 16;

    private readonly int half;
    private readonly Workers workers;
    private readonly Remainders remainders;

    /// <summary>The filter's remainders by the last factors, which are the leaves.</summary>
    private readonly ComplexArray filter;
    private readonly double[] memory;

    /// <param name="response">The filter, of a length that <see cref="LengthFor"/> gave.</param>
    /// <param name="workers">What may stop the work.</param>
    public Convolution(ComplexArray response, Workers workers)
    {
        half = response.Length / 2;
        this.workers = workers;
        remainders = new(response.Length / Leaf);
        filter = new(response.Length);
        memory = new double[2 * response.Length + 4 * Simd.Padding];
        PrepareFilter(response);
    }

    /// <summary>The length of the last remainders: short, since they are multiplied directly, but a vector.</summary>
    private static int Leaf
    {
        [MethodImpl(Simd.Inline)]
        get => Lanes.Width > 4 ? Lanes.Width : 4;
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

    /// <summary>
    /// Multiplies the data by some weights, convolves it as if zeros followed, and multiplies it by them again.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void ApplyBetween(ComplexArray weights, ComplexArray data)
    {
        fixed (
            double* start = memory,
                dataRe = data.Re,
                dataIm = data.Im,
                weightRe = weights.Re,
                weightIm = weights.Im
        )
        {
            // The upper half is zero, so the data is its own remainder by both x^half - 1 and x^half + 1.
            var re = Lanes.Aligned(start);
            var im = re + 2 * half + 2 * Simd.Padding;
            nint count = data.Length;
            for (var side = 0; side < 2; side++)
            {
                var ownRe = re + side * half;
                var ownIm = im + side * half;
                for (nint i = 0; i < count; i += Lanes.Width)
                {
                    var weighted =
                        ComplexLanes.Load(dataRe + i, dataIm + i) * ComplexLanes.Load(weightRe + i, weightIm + i);
                    ComplexLanes.Store(ownRe + i, ownIm + i, weighted);
                }

                new Span<double>(ownRe + count, half - data.Length).Clear();
                new Span<double>(ownIm + count, half - data.Length).Clear();
                Multiply(ownRe, ownIm, half, side);
            }

            for (nint i = 0; i < count; i += Lanes.Width)
            {
                var sum = ComplexLanes.Load(re + i, im + i) + ComplexLanes.Load(re + half + i, im + half + i);
                ComplexLanes.Store(dataRe + i, dataIm + i, sum * ComplexLanes.Load(weightRe + i, weightIm + i));
            }
        }
    }

    private static int Radix(int length) => (length / Leaf & 0x55555555) != 0 ? 4 : 2;

    [MethodImpl(Simd.Hot)]
    private void PrepareFilter(ComplexArray response)
    {
        // The way back multiplies by the number of leaves.
        var scale = Leaf / (double)response.Length;
        fixed (
            double* re = filter.Re,
                im = filter.Im
        )
        {
            for (var i = 0; i < response.Length; i++)
            {
                re[i] = scale * response.Re[i];
                im[i] = scale * response.Im[i];
            }

            remainders.Split(re, im, response.Length, 2, 0, 1);
            SplitToLeaves(re, im, half, 0);
            SplitToLeaves(re + half, im + half, half, 1);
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
            var leaves = length / Leaf;
            for (var leaf = 0; leaf < leaves; leaf += LeavesAtOnce)
            {
                var count = Math.Min(LeavesAtOnce, leaves - leaf);
                MultiplyLeaves(re + leaf * Leaf, im + leaf * Leaf, factor * leaves + leaf, count);
            }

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

    /// <summary>Writes each leaf times x^Leaf and as it is, so its product with a power of x is one load.</summary>
    [MethodImpl(Simd.Inline)]
    private void Unroll(double* re, double* im, int first, int count, double* unrolled)
    {
        for (var leaf = first; leaf < first + count; leaf++, re += Leaf, im += Leaf, unrolled += 4 * Leaf)
        {
            var modulus = remainders.Modulus(leaf);
            for (var k = 0; k < Leaf; k += Lanes.Width)
            {
                var own = ComplexLanes.Load(re + k, im + k);
                ComplexLanes.Store(unrolled + k, unrolled + 2 * Leaf + k, own * modulus);
                ComplexLanes.Store(unrolled + Leaf + k, unrolled + 3 * Leaf + k, own);
            }
        }
    }

    [MethodImpl(Simd.Hot), SkipLocalsInit]
    private void MultiplyLeaves(double* re, double* im, int first, int count)
    {
        var room = stackalloc double[LeavesAtOnce * 4 * Leaf + Simd.Padding];
        var unrolled = Lanes.Aligned(room);
        Unroll(re, im, first, count, unrolled);
        fixed (
            double* filterRe = &filter.Re[first * Leaf],
                filterIm = &filter.Im[first * Leaf]
        )
        {
            for (nint leaf = 0; leaf < count * Leaf; leaf += Leaf, unrolled += 4 * Leaf)
            {
                for (var k = 0; k < Leaf; k += Lanes.Width)
                {
                    Lanes reRe = default;
                    Lanes imIm = default;
                    Lanes reIm = default;
                    Lanes imRe = default;
                    var shifted = unrolled + Leaf + k;
                    for (var j = leaf; j < leaf + Leaf; j++, shifted--)
                    {
                        var data = ComplexLanes.Load(shifted, shifted + 2 * Leaf);
                        var coefficient = ComplexLanes.All(filterRe + j, filterIm + j);
                        reRe = Lanes.MultiplyAdd(coefficient.Re, data.Re, reRe);
                        imIm = Lanes.MultiplyAdd(coefficient.Im, data.Im, imIm);
                        reIm = Lanes.MultiplyAdd(coefficient.Re, data.Im, reIm);
                        imRe = Lanes.MultiplyAdd(coefficient.Im, data.Re, imRe);
                    }

                    ComplexLanes.Store(re + leaf + k, im + leaf + k, new(reRe - imIm, reIm + imRe));
                }
            }
        }
    }
}
