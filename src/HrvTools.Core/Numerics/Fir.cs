using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// Filters of an odd length, centred so that they delay nothing. They work in single precision, which is finer than any
/// converter and fills a vector twice as well.
/// </summary>
internal static unsafe class Fir
{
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
        var reach = taps.Length / 2;
        var lanes = Vector<float>.Count;
        var at = Math.Min(reach, signal.Length);
        fixed (
            float* source = signal,
                target = filtered,
                weights = taps
        )
        {
            // Four vectors at a time share each tap and hide each other's latency.
            for (; at + 4 * lanes + reach <= signal.Length; at += 4 * lanes)
            {
                var a = Vector<float>.Zero;
                var b = a;
                var c = a;
                var d = a;
                var from = source + at - reach;
                for (var k = 0; k < taps.Length; k++, from++)
                {
                    var tap = new Vector<float>(weights[k]);
                    a = Simd.MultiplyAdd(tap, Simd.Load(from), a);
                    b = Simd.MultiplyAdd(tap, Simd.Load(from + lanes), b);
                    c = Simd.MultiplyAdd(tap, Simd.Load(from + 2 * lanes), c);
                    d = Simd.MultiplyAdd(tap, Simd.Load(from + 3 * lanes), d);
                }

                Simd.Store(target + at, a);
                Simd.Store(target + at + lanes, b);
                Simd.Store(target + at + 2 * lanes, c);
                Simd.Store(target + at + 3 * lanes, d);
            }
        }

        for (var i = 0; i < Math.Min(reach, signal.Length); i++)
        {
            filtered[i] = At(signal, taps, i);
        }

        for (; at < signal.Length; at++)
        {
            filtered[at] = At(signal, taps, at);
        }
    }

    /// <summary>Filters and keeps every <paramref name="factor"/>th sample, from the first on.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Decimate(ReadOnlySpan<float> signal, float[] taps, int factor, Span<float> kept)
    {
        var reach = taps.Length / 2;
        float[] padded = [.. taps, .. new float[Simd.Padding]];
        fixed (
            float* source = signal,
                weights = padded
        )
        {
            for (var i = 0; i < kept.Length; i++)
            {
                var from = i * factor - reach;
                var isInside = from >= 0 && from + padded.Length <= signal.Length;
                kept[i] = isInside ? Dot(source + from, weights, taps.Length) : At(signal, taps, i * factor);
            }
        }
    }

    /// <summary>
    /// Reads whole vectors, so one of the two must go on with zeros and the other with anything finite.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static float Dot(float* one, float* other, int count)
    {
        Vector<float> sum = default;
        for (var i = 0; i < count; i += Vector<float>.Count)
        {
            sum = Simd.MultiplyAdd(Simd.Load(one + i), Simd.Load(other + i), sum);
        }

        return Simd.Sum(sum);
    }

    /// <summary>The sum and the sum of squares of the values where a mask is 1. It reads whole vectors too.</summary>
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

    [MethodImpl(Simd.Hot)]
    private static float At(ReadOnlySpan<float> signal, float[] taps, int centre)
    {
        var sum = 0f;
        for (var k = 0; k < taps.Length; k++)
        {
            sum += taps[k] * signal[Math.Min(signal.Length - 1, Math.Max(0, centre + k - taps.Length / 2))];
        }

        return sum;
    }
}
