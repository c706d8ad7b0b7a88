using System.Runtime.CompilerServices;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Numerics;

/// <summary>
/// The Grünwald-Letnikov differintegral of one series at many orders, by FFT convolution. For one thread.
/// </summary>
internal sealed class Differintegrator
{
    private readonly int length;
    private readonly Fft fft;
    private readonly ComplexArray spectrum;
    private readonly ComplexArray work;

    public Differintegrator(ReadOnlySpan<double> values, Workers workers)
    {
        length = values.Length;
        Centered = Sample.Centered(values);
        var size = Fft.FastLength(2 * length - 1);
        fft = new Fft(size, workers);
        spectrum = new ComplexArray(size);
        work = new ComplexArray(size);
        for (var i = 0; i < length; i++)
        {
            spectrum.Re[i] = Centered[i] / size;
        }

        fft.Forward(spectrum);
    }

    /// <summary>The same series, for another thread.</summary>
    public Differintegrator(Differintegrator original, Workers workers)
    {
        length = original.length;
        Centered = original.Centered;
        spectrum = original.spectrum;
        fft = new Fft(original.work.Length, workers);
        work = new ComplexArray(original.work.Length);
    }

    /// <summary>The series less its mean: order 0.</summary>
    public double[] Centered { get; }

    /// <summary>The first result of the last call. The next call overwrites it.</summary>
    public Span<double> First => work.Re.AsSpan(0, length);

    public Span<double> Second => work.Im.AsSpan(0, length);

    /// <summary>
    /// Raises the order of a differintegral by a whole number. Orders add exactly, because the weights convolve.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void ShiftOrder(Span<double> series, int by)
    {
        for (; by > 0; by--)
        {
            for (var i = series.Length - 1; i > 0; i--)
            {
                series[i] -= series[i - 1];
            }
        }

        for (; by < 0; by++)
        {
            var sum = 0.0;
            foreach (ref var value in series)
            {
                sum += value;
                value = sum;
            }
        }
    }

    /// <summary>
    /// One order. Only its fraction goes through the FFT, whose error scales with the largest weight.
    /// </summary>
    public double[] Apply(double order)
    {
        var whole = (int)Math.Round(order);
        if (order != whole)
        {
            ApplyTwo(order - whole, order - whole);
        }

        double[] result = order == whole ? [.. Centered] : First.ToArray();
        ShiftOrder(result, whole);
        return result;
    }

    /// <summary>
    /// Two orders for the price of one: the series is real, so the parts of a complex filter stay apart.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void ApplyTwo(double firstOrder, double secondOrder)
    {
        Span<double> first = First;
        Span<double> second = Second;
        double a = 1;
        double b = 1;
        first[0] = a;
        second[0] = b;
        for (var j = 1; j < first.Length; j++)
        {
            a *= 1 - (1 + firstOrder) / j;
            b *= 1 - (1 + secondOrder) / j;
            first[j] = a;
            second[j] = b;
        }

        Convolve();
    }

    /// <summary>The differintegral, and its exact derivative by the order.</summary>
    [MethodImpl(Simd.Hot)]
    public void ApplyWithDerivative(double order)
    {
        var whole = (int)Math.Round(order);
        Span<double> weights = First;
        Span<double> derivatives = Second;
        double weight = 1;
        double derivative = 0;
        weights[0] = weight;
        derivatives[0] = derivative;
        for (var j = 1; j < weights.Length; j++)
        {
            var inverse = 1.0 / j;
            var factor = 1 - (1 + order - whole) * inverse;
            derivative = derivative * factor - weight * inverse;
            weight *= factor;
            derivatives[j] = derivative;
            weights[j] = weight;
        }

        Convolve();
        ShiftOrder(First, whole);
        ShiftOrder(Second, whole);
    }

    private void Convolve()
    {
        work.Clear(length);
        fft.Forward(work);
        work.SetProduct(work, spectrum, work.Length);
        fft.Backward(work);
    }
}
