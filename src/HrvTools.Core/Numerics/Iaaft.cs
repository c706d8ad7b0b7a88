using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Numerics;

/// <summary>
/// Iterated amplitude-adjusted Fourier transform surrogates: the same values, in an order with nearly the same
/// spectrum.
/// </summary>
internal sealed class Iaaft
{
    private const int MostRounds = 200;
    private const int WorthThreads = 200_000;

    private readonly int length;
    private readonly double mean;
    private readonly double[] values;
    private readonly double[] sorted;
    private readonly double[] amplitudes;
    private readonly Workers workers;

    public Iaaft(ReadOnlySpan<double> series, Workers workers)
    {
        length = series.Length;
        mean = Sample.Mean(series);
        values = series.ToArray();
        sorted = Sample.Sorted(series);
        this.workers = workers;
        var spectrum = new ComplexArray(length);
        Sample.Centered(series).CopyTo(spectrum.Re, 0);
        new Fft(length, workers).Forward(spectrum);
        amplitudes = Sample.Of(length, k =>
            Math.Sqrt(spectrum.Re[k] * spectrum.Re[k] + spectrum.Im[k] * spectrum.Im[k])
        );
    }

    /// <summary>
    /// Surrogates 2 * pair and 2 * pair + 1 of a seed. They are real, so one complex transform carries both, and each
    /// has its own random stream, so neither the count nor the threads change it.
    /// </summary>
    public double[][] Pair(int seed, int pair)
    {
        double[][] surrogates =
        [
            [.. values],
            [.. values],
        ];
        new SeededRandom(seed, 2 * pair + 1).Shuffle(surrogates[0].AsSpan());
        new SeededRandom(seed, 2 * pair + 2).Shuffle(surrogates[1].AsSpan());
        var fft = new Fft(length, workers);
        var data = new ComplexArray(length);
        RankSorter[] sorters = [new(length), new(length)];
        bool[] moves = [true, true];
        void Rerank(int one)
        {
            if (moves[one])
            {
                var part = one == 0 ? data.Re : data.Im;
                var order = sorters[one].Sort(part.AsSpan(0, length));
                moves[one] = ImposeValues(order, surrogates[one]);
            }
        }

        for (var round = 0; round < MostRounds && (moves[0] || moves[1]); round++)
        {
            CopyCentered(surrogates[0], data.Re);
            CopyCentered(surrogates[1], data.Im);
            fft.Forward(data);
            ImposeAmplitudes(data.Re, data.Im);
            fft.Backward(data);
            workers.For(2, Rerank, worthThreads: length >= WorthThreads);
        }

        return surrogates;
    }

    /// <summary>The mean moves no rank, and would only cost the transform digits.</summary>
    [MethodImpl(Simd.Hot)]
    private void CopyCentered(double[] surrogate, double[] target)
    {
        var i = 0;
        for (; i <= surrogate.Length - Simd.Width; i += Simd.Width)
        {
            (new Vector<double>(surrogate, i) - new Vector<double>(mean)).CopyTo(target, i);
        }

        for (; i < surrogate.Length; i++)
        {
            target[i] = surrogate[i] - mean;
        }
    }

    /// <summary>The two spectra are the conjugate-even and conjugate-odd parts of the joint one.</summary>
    [MethodImpl(Simd.Hot)]
    private void ImposeAmplitudes(double[] re, double[] im)
    {
        re[0] = 0;
        im[0] = 0;
        for (int k = 1, mirror = length - 1; k <= mirror; k++, mirror--)
        {
            var (firstRe, firstIm) = WithAmplitude(re[k] + re[mirror], im[k] - im[mirror], amplitudes[k]);
            var (secondRe, secondIm) = WithAmplitude(im[k] + im[mirror], re[mirror] - re[k], amplitudes[k]);
            re[k] = firstRe - secondIm;
            im[k] = firstIm + secondRe;
            re[mirror] = firstRe + secondIm;
            im[mirror] = secondRe - firstIm;
        }
    }

    [MethodImpl(Simd.Inline)]
    private static (double Re, double Im) WithAmplitude(double re, double im, double amplitude)
    {
        var power = re * re + im * im;
        var gain = amplitude / Math.Sqrt(power);
        return power > 0 ? (re * gain, im * gain) : (amplitude, 0);
    }

    /// <summary>Returns whether anything changed.</summary>
    [MethodImpl(Simd.Hot)]
    private unsafe bool ImposeValues(int[] order, double[] surrogate)
    {
        // In a long series every rank lands on another cache line.
        const int Ahead = 48;
        var changed = false;
        fixed (
            double* target = surrogate,
                ranked = sorted
        )
        {
            for (var rank = 0; rank < order.Length; rank++)
            {
                if (rank + Ahead < order.Length)
                {
                    Simd.Prefetch(target + order[rank + Ahead]);
                }

                changed |= target[order[rank]] != ranked[rank];
                target[order[rank]] = ranked[rank];
            }
        }

        return changed;
    }
}
