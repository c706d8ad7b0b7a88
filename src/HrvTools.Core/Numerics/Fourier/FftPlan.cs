using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>Stockham's self-sorting FFT for one length with small prime factors. Threads can share a plan.</summary>
internal sealed unsafe class FftPlan
{
    private const int LargestRadix = 61;
    private static readonly FftPlan?[] Cache = new FftPlan?[31];

    private readonly int length;
    private readonly List<int> radices;
    private readonly double[] cos;
    private readonly double[] sin;

    private FftPlan(int length)
    {
        this.length = length;
        radices = Factor(length)!;

        // The second half-turn mirrors the first.
        cos = new double[length];
        sin = new double[length];
        for (var i = 0; i <= length / 2; i++)
        {
            var c = Math.Cos(2 * Math.PI * i / length);
            var s = Math.Sin(2 * Math.PI * i / length);
            var mirror = i == 0 ? 0 : length - i;
            cos[mirror] = c;
            sin[mirror] = -s;
            cos[i] = c;
            sin[i] = s;
        }
    }

    public static bool Supports(int length) => Factor(length) is not null;

    public static FftPlan For(int length)
    {
        if (Cache[length % Cache.Length] is { } cached && cached.length == length)
        {
            return cached;
        }

        var plan = new FftPlan(length);
        Cache[length % Cache.Length] = plan;
        return plan;
    }

    /// <summary>
    /// Transforms <paramref name="batch"/> interleaved series at once: element i of series b stands at i * batch + b.
    /// </summary>
    public void Forward(ComplexArray data, ComplexArray scratch, int batch = 1)
    {
        var stride = batch;
        foreach (var radix in radices)
        {
            fixed (
                double* re = data.Re,
                    im = data.Im,
                    outRe = scratch.Re,
                    outIm = scratch.Im
            )
            {
                Stage(re, im, outRe, outIm, radix, stride, batch);
            }

            data.SwapWith(scratch);
            stride *= radix;
        }
    }

    public static List<int>? Factor(int length)
    {
        // Fours come first: from then on every run of equal twiddles fills whole vectors.
        var radices = new List<int>();
        for (; length % 4 == 0; length /= 4)
        {
            radices.Add(4);
        }

        for (var radix = 2; radix <= LargestRadix; radix++)
        {
            for (; length % radix == 0; length /= radix)
            {
                radices.Add(radix);
            }
        }

        return length == 1 ? radices : null;
    }

    /// <summary>
    /// One pass over the data. Butterflies fill a block that stays in cache, and twiddling empties it.
    /// </summary>
    [MethodImpl(Simd.Hot), SkipLocalsInit]
    private void Stage(double* re, double* im, double* outRe, double* outIm, int radix, int stride, int batch)
    {
        var block = stackalloc double[radix * Butterflies.Row];
        var rootCos = stackalloc double[radix];
        var rootSin = stackalloc double[radix];
        var step = length / radix * batch;
        for (var k = 0; k < radix; k++)
        {
            rootCos[k] = cos[k * (length / radix)];
            rootSin[k] = sin[k * (length / radix)];
        }

        for (var start = 0; start < step; start += Butterflies.BlockLength)
        {
            var count = Math.Min(Butterflies.BlockLength, step - start);
            switch (radix)
            {
                case 2:
                    Butterflies.Two(re + start, im + start, step, block, count);
                    break;
                case 4:
                    Butterflies.Four(re + start, im + start, step, block, count);
                    break;
                case 5:
                    Butterflies.Five(re + start, im + start, step, block, count);
                    break;
                default:
                    Butterflies.Odd(re + start, im + start, step, block, count, radix, rootCos, rootSin);
                    break;
            }

            for (var k = 0; k < radix; k++)
            {
                Twiddle(
                    block + k * Butterflies.Row,
                    start,
                    count,
                    outRe + k * stride,
                    outIm + k * stride,
                    k,
                    radix,
                    stride,
                    batch
                );
            }
        }
    }

    /// <summary>
    /// Turns output k of each butterfly by its twiddle, which a run of <paramref name="stride"/> butterflies shares.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Twiddle(
        double* row,
        int start,
        int count,
        double* outRe,
        double* outIm,
        int k,
        int radix,
        int stride,
        int batch
    )
    {
        fixed (
            double* cosines = cos,
                sines = sin
        )
        {
            var runStart = start - start % stride;
            nint angle = (nint)(runStart / batch) * k;
            nint angleStep = (nint)(stride / batch) * k;
            nint jump = (nint)stride * (radix - 1);
            nint target = (nint)runStart * (radix - 1) + start;
            nint runEnd = runStart + stride - start;
            var rowIm = row + Butterflies.BlockLength;
            if (stride == 1)
            {
                for (nint j = 0; j < count; j++, angle += k, target += radix)
                {
                    outRe[target] = row[j] * cosines[angle] + rowIm[j] * sines[angle];
                    outIm[target] = rowIm[j] * cosines[angle] - row[j] * sines[angle];
                }

                return;
            }

            for (nint j = 0; j < count; angle += angleStep, target += jump, runEnd += stride)
            {
                var end = runEnd < count ? runEnd : count;
                var c = Lanes.All(cosines[angle]);
                var s = Lanes.All(sines[angle]);
                for (; j + Lanes.Width <= end; j += Lanes.Width)
                {
                    Lanes re = Lanes.Load(row + j);
                    Lanes im = Lanes.Load(rowIm + j);
                    Lanes.Store(outRe + target + j, Lanes.MultiplyAdd(re, c, im * s));
                    Lanes.Store(outIm + target + j, im * c - re * s);
                }

                for (; j < end; j++)
                {
                    outRe[target + j] = row[j] * cosines[angle] + rowIm[j] * sines[angle];
                    outIm[target + j] = rowIm[j] * cosines[angle] - row[j] * sines[angle];
                }
            }
        }
    }
}
