using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// Filters of an odd length, centred so that they delay nothing. They work in single precision, which is finer than any
/// converter and fills a vector twice as well.
/// </summary>
internal static unsafe class Fir
{
    private const int DecimatedAtOnce = 1024;

    /// <summary>So many sums are made at a time. Four vectors share each tap and hide each other's latency.</summary>
    public static int Stride => 4 * Vector<float>.Count;

    /// <summary>A Hamming-windowed sinc of gain 1, with its cut in cycles a sample.</summary>
    public static double[] LowPass(double cut, int reach)
    {
        double Sinc(int at) => at == 0 ? 2 * Math.PI * cut : Math.Sin(2 * Math.PI * cut * at) / at;
        var taps = Sample.Of(2 * reach + 1, i =>
            Sinc(i - reach) * (0.54 + 0.46 * Math.Cos(Math.PI * (i - reach) / (reach + 1)))
        );
        var gain = Sample.Sum(taps);
        return Array.ConvertAll(taps, tap => tap / gain);
    }

    public static double[] BandPass(double low, double high, int reach) =>
        [.. LowPass(high, reach).Zip(LowPass(low, reach), (wide, narrow) => wide - narrow)];

    /// <summary>The slope of the signal below a cut, in units a sample.</summary>
    public static double[] Slope(double cut, int reach)
    {
        double[] smooth = [0, 0, .. LowPass(cut, reach - 1), 0, 0];
        return Sample.Of(2 * reach + 1, i => (smooth[i] - smooth[i + 2]) / 2);
    }

    /// <summary>Beyond its ends the signal is taken to stay at its first and last value.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Apply(ReadOnlySpan<float> signal, float[] taps, Span<float> filtered)
    {
        var first = Math.Min(taps.Length / 2, signal.Length);
        var count = Math.Max(0, signal.Length - 2 * first) / Stride * Stride;
        filtered.Slice(first, count).Clear();
        fixed (
            float* source = signal,
                target = filtered
        )
        {
            AddProducts(source, taps, target + first, count);
        }

        FilterSingly(signal, taps, 1, filtered[..first], from: 0);
        FilterSingly(signal, taps, 1, filtered[..signal.Length], from: first + count);
    }

    /// <summary>
    /// Filters and keeps every <paramref name="factor"/>th sample, from the first on. That is the sum of as many short
    /// filters, each over every such sample.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Decimate(ReadOnlySpan<float> signal, float[] taps, int factor, Span<float> kept)
    {
        var reach = taps.Length / 2;
        var first = Math.Min((reach + factor - 1) / factor, kept.Length);
        var count = Math.Max(0, kept.Length - 2 * first) / Stride * Stride;
        float[][] phases =
        [
            .. Enumerable.Range(0, factor).Select(phase => taps.Where((_, k) => k % factor == phase).ToArray()),
        ];
        kept.Slice(first, count).Clear();
        fixed (
            float* source = signal,
                target = kept,
                thinned = new float[DecimatedAtOnce + phases[0].Length]
        )
        {
            for (var at = first; at < first + count; at += DecimatedAtOnce)
            {
                var some = Math.Min(DecimatedAtOnce, first + count - at);
                for (var phase = 0; phase < factor; phase++)
                {
                    var from = source + at * factor - reach + phase;
                    for (float* to = thinned, end = to + some + phases[phase].Length - 1; to < end; from += factor)
                    {
                        *to++ = *from;
                    }

                    AddProducts(thinned, phases[phase], target + at, some);
                }
            }
        }

        FilterSingly(signal, taps, factor, kept[..first], from: 0);
        FilterSingly(signal, taps, factor, kept, from: first + count);
    }

    /// <summary>
    /// Adds to each sum the product of the taps with the samples from its own place on. The count is rounded up to a
    /// whole <see cref="Stride"/>.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void AddProducts(float* samples, ReadOnlySpan<float> taps, float* sums, int count)
    {
        var lanes = Vector<float>.Count;
        for (var end = sums + count; sums < end; sums += 4 * lanes, samples += 4 * lanes)
        {
            var a = Simd.Load(sums);
            var b = Simd.Load(sums + lanes);
            var c = Simd.Load(sums + 2 * lanes);
            var d = Simd.Load(sums + 3 * lanes);
            var from = samples;
            for (var k = 0; k < taps.Length; k++, from++)
            {
                var tap = new Vector<float>(taps[k]);
                a = Simd.MultiplyAdd(tap, Simd.Load(from), a);
                b = Simd.MultiplyAdd(tap, Simd.Load(from + lanes), b);
                c = Simd.MultiplyAdd(tap, Simd.Load(from + 2 * lanes), c);
                d = Simd.MultiplyAdd(tap, Simd.Load(from + 3 * lanes), d);
            }

            Simd.Store(sums, a);
            Simd.Store(sums + lanes, b);
            Simd.Store(sums + 2 * lanes, c);
            Simd.Store(sums + 3 * lanes, d);
        }
    }

    /// <summary>The sum and the sum of squares of the values where a mask is 1. It reads whole vectors.</summary>
    [MethodImpl(Simd.Inline)]
    public static (float Sum, float Squares) Moments(float* values, float* mask, int count)
    {
        Vector<float> sum = default;
        Vector<float> squares = default;
        for (var i = 0; i < count; i += Vector<float>.Count)
        {
            var inside = Simd.Load(values + i) * Simd.Load(mask + i);
            sum += inside;
            squares = Simd.MultiplyAdd(inside, inside, squares);
        }

        return (Simd.Sum(sum), Simd.Sum(squares));
    }

    /// <summary>
    /// Takes out a narrow band, forwards and backwards so that nothing is delayed. Both figures are in cycles a sample.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Notch(Span<float> signal, double frequency, double width)
    {
        var radius = 1 - Math.PI * width;
        var twiceCosine = 2 * Math.Cos(2 * Math.PI * frequency);
        for (var pass = 0; pass < 2 && !signal.IsEmpty; pass++)
        {
            double level = signal[0];
            var last = 0.0;
            var beforeLast = 0.0;
            foreach (ref var value in signal)
            {
                var state = value - level + radius * (twiceCosine * last - radius * beforeLast);
                value = (float)(level + radius * (state - twiceCosine * last + beforeLast));
                beforeLast = last;
                last = state;
            }

            signal.Reverse();
        }
    }

    /// <summary>Filters some places one at a time, as near the ends.</summary>
    [MethodImpl(Simd.Hot)]
    private static void FilterSingly(ReadOnlySpan<float> signal, float[] taps, int factor, Span<float> kept, int from)
    {
        for (var i = from; i < kept.Length; i++)
        {
            var (sum, start) = (0f, i * factor - taps.Length / 2);
            for (var k = 0; k < taps.Length; k++)
            {
                sum += taps[k] * signal[Math.Min(signal.Length - 1, Math.Max(0, start + k))];
            }

            kept[i] = sum;
        }
    }
}
