using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Numerics;

/// <summary>
/// Iterated amplitude-adjusted Fourier transform surrogates (Schreiber and Schmitz, Phys Rev Lett 77:635, 1996): the
/// same values, in an order with nearly the same spectrum.
/// </summary>
internal sealed class Iaaft
{
    private const int MostRounds = 200;

    /// <summary>A test of a longer series gains neither level nor power from rounds until nothing changes.</summary>
    private const int LongSeries = 2000;
    private const int RoughRounds = 12;
    private const int RoundsAfterRough = 4;

    /// <summary>
    /// A rough round goes on by this share of its step, as in the fast Griffin-Lim method (Perraudin et al., 2013). It
    /// then does the work of three. Much more would raise the entropy of a skewed series' surrogates.
    /// </summary>
    private const double Momentum = 0.7;
    private const int WorthThreads = 200_000;

    private readonly int length;
    private readonly bool isQuick;
    private readonly double mean;
    private readonly double[] values;
    private readonly double[] sorted;
    private readonly double[] amplitudes;
    private readonly Workers workers;

    /// <summary>A transform serves one thread at a time, and takes several rounds' time to prepare.</summary>
    private readonly ConcurrentQueue<Fft> idleTransforms = new();

    public Iaaft(ReadOnlySpan<double> series, Workers workers, bool isQuick = false)
    {
        this.isQuick = isQuick;
        length = series.Length;
        mean = Sample.Mean(series);
        values = series.ToArray();
        sorted = Sample.Sorted(series);
        this.workers = workers;
        var spectrum = new ComplexArray(length);
        Sample.Centered(series).CopyTo(spectrum.Re, 0);
        var fft = new Fft(length, workers);
        fft.Forward(spectrum);
        idleTransforms.Enqueue(fft);
        amplitudes = Sample.Of(length / 2 + Simd.Padding, k =>
            Math.Sqrt(spectrum.Re[k] * spectrum.Re[k] + spectrum.Im[k] * spectrum.Im[k])
        );
    }

    /// <summary>Whether a test may take the short cuts of docs/methods/nonlinearity.md.</summary>
    public static bool MayBeQuick(int beats) => beats > LongSeries;

    /// <summary>Measures the first surrogates of a seed. Each is dropped as soon as it has been measured.</summary>
    public T[] Map<T>(int count, int seed, Func<double[], int, T> measure)
    {
        T[] Measured(int pair) =>
            [.. Pair(seed, pair).Take(count - 2 * pair).Select((one, i) => measure(one, 2 * pair + i))];
        return [.. workers.Map((count + 1) / 2, Measured).SelectMany(pair => pair)];
    }

    /// <summary>
    /// Surrogates 2 * pair and 2 * pair + 1 of a seed. They are real, so one complex transform carries both, and each
    /// has its own random stream, so neither the count nor the threads change it.
    /// </summary>
    public double[][] Pair(int seed, int pair)
    {
        double[][] surrogates = [values.ToArray(), values.ToArray()];
        new SeededRandom(seed, 2 * pair + 1).Shuffle(surrogates[0].AsSpan());
        new SeededRandom(seed, 2 * pair + 2).Shuffle(surrogates[1].AsSpan());
        var fft = TakeTransform();
        var data = new ComplexArray(length);
        var mirrored = new ComplexArray(length / 2);
        RankMatcher[] matchers = [new(surrogates[0], sorted), new(surrogates[1], sorted)];
        bool[] moves = [true, true];
        void Rerank(int one)
        {
            if (moves[one])
            {
                var part = one == 0 ? data.Re : data.Im;
                moves[one] = matchers[one].Match(part.AsSpan(0, length));
            }
        }

        void Load()
        {
            CopyCentered(surrogates[0], data.Re);
            CopyCentered(surrogates[1], data.Im);
        }

        Load();
        if (isQuick)
        {
            Approach(fft, data, mirrored);
        }

        for (var left = isQuick ? RoundsAfterRough : MostRounds; left > 0 && (moves[0] || moves[1]); left--)
        {
            ImposeSpectrum(fft, data, mirrored);
            workers.For(2, Rerank, worthThreads: length >= WorthThreads);
            Load();
        }

        idleTransforms.Enqueue(fft);
        return surrogates;
    }

    /// <summary>The first step alone, which gives exactly the spectrum, with random phases and normal values.</summary>
    public double[] PhaseRandomised(int seed, int index)
    {
        var fft = TakeTransform();
        var data = new ComplexArray(length);
        var random = new SeededRandom(seed, -1 - index);
        Sample.Of(length, _ => random.NextGaussian()).CopyTo(data.Re, 0);
        ImposeSpectrum(fft, data, new(length / 2));
        idleTransforms.Enqueue(fft);
        return Sample.Of(length, i => mean + data.Re[i] / length);
    }

    private Fft TakeTransform() => idleTransforms.TryDequeue(out var idle) ? idle : new Fft(length, workers);

    /// <summary>Rough rounds, which bring a pair near its spectrum with no sorting.</summary>
    private void Approach(Fft fft, ComplexArray data, ComplexArray mirrored)
    {
        HistogramMatcher first = new(sorted, mean),
            second = new(sorted, mean);
        for (var round = 1; round <= RoughRounds; round++)
        {
            var momentum = round is 1 or RoughRounds ? 0 : Momentum;
            ImposeSpectrum(fft, data, mirrored);
            first.Match(data.Re.AsSpan(0, length), momentum);
            second.Match(data.Im.AsSpan(0, length), momentum);
        }
    }

    private void ImposeSpectrum(Fft fft, ComplexArray data, ComplexArray mirrored)
    {
        fft.Forward(data);
        ImposeAmplitudes(data, mirrored);
        fft.Backward(data);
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

    /// <summary>
    /// The two spectra are the conjugate-even and conjugate-odd parts of the joint one, so each frequency needs its
    /// negative. Those are turned round for the while, to lie in the same lanes.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void ImposeAmplitudes(ComplexArray data, ComplexArray mirrored)
    {
        var half = mirrored.Length;
        CopyReversed(data.Re.AsSpan(length - half, half), mirrored.Re);
        CopyReversed(data.Im.AsSpan(length - half, half), mirrored.Im);
        fixed (
            double* re = &data.Re[1],
                im = &data.Im[1],
                mirrorRe = mirrored.Re,
                mirrorIm = mirrored.Im,
                wanted = &amplitudes[1]
        )
        {
            for (nint k = 0; k < half; k += Lanes.Width)
            {
                var own = ComplexLanes.Load(re + k, im + k);
                var mirror = ComplexLanes.Load(mirrorRe + k, mirrorIm + k);
                var first = WithAmplitude(own.Re + mirror.Re, own.Im - mirror.Im, Lanes.Load(wanted + k));
                var second = WithAmplitude(own.Im + mirror.Im, mirror.Re - own.Re, Lanes.Load(wanted + k));
                Lanes.Store(re + k, first.Re - second.Im);
                Lanes.Store(im + k, first.Im + second.Re);
                Lanes.Store(mirrorRe + k, first.Re + second.Im);
                Lanes.Store(mirrorIm + k, second.Re - first.Im);
            }
        }

        CopyReversed(mirrored.Re.AsSpan(0, half), data.Re.AsSpan(length - half));
        CopyReversed(mirrored.Im.AsSpan(0, half), data.Im.AsSpan(length - half));
        data.Re[0] = 0;
        data.Im[0] = 0;
    }

    private static void CopyReversed(ReadOnlySpan<double> source, Span<double> target)
    {
        source.CopyTo(target);
        target[..source.Length].Reverse();
    }

    /// <summary>A frequency that is missing altogether gets the phase 0. The nudge is lost on any other.</summary>
    [MethodImpl(Simd.Inline)]
    private static ComplexLanes WithAmplitude(Lanes re, Lanes im, Lanes amplitude)
    {
        re += Lanes.All(1e-140);
        var gain = amplitude / Lanes.SquareRoot(Lanes.MultiplyAdd(re, re, im * im));
        return new(re * gain, im * gain);
    }
}
