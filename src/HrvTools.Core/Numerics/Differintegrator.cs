using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// The Grünwald-Letnikov differintegral of one series at many orders, in linear time. For one thread.
/// </summary>
internal sealed unsafe class Differintegrator
{
    private readonly Workers workers;
    private readonly FractionalWeights weights;
    private readonly DecayFilter filter;
    private readonly double[] firstTerms;
    private readonly double[] secondTerms;
    private readonly double[] first;
    private readonly double[] second;

    public Differintegrator(ReadOnlySpan<double> values, Workers workers)
        : this(workers, Sample.Centered(values)) { }

    /// <summary>The same series, for another thread.</summary>
    public Differintegrator(Differintegrator original, Workers workers)
        : this(workers, original.Centered) { }

    private Differintegrator(Workers workers, double[] centered)
    {
        this.workers = workers;
        Centered = centered;
        weights = FractionalWeights.For(centered.Length);
        filter = new(centered, weights.Decays);
        firstTerms = new double[filter.Terms];
        secondTerms = new double[filter.Terms];
        first = new double[centered.Length + DecayFilter.Tile];
        second = new double[centered.Length + DecayFilter.Tile];
    }

    /// <summary>The series less its mean: order 0.</summary>
    public double[] Centered { get; }

    /// <summary>The first result of the last call. The next call overwrites it.</summary>
    public Span<double> First => first.AsSpan(0, Centered.Length);

    public Span<double> Second => second.AsSpan(0, Centered.Length);

    /// <summary>
    /// Raises the order of a differintegral by a whole number. Orders add exactly, because the weights convolve.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void ShiftOrder(Span<double> series, int by)
    {
        for (; by > 0; by--)
        {
            Difference(series);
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
    /// One order. Only its fraction goes through the filter, whose error scales with the largest weight.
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

    /// <summary>Two orders, each from -0.5 to 2, in one pass.</summary>
    public void ApplyTwo(double firstOrder, double secondOrder)
    {
        weights.Write(firstOrder, firstTerms);
        weights.Write(secondOrder, secondTerms);
        Convolve();
    }

    /// <summary>The differintegral, and its exact derivative by the order.</summary>
    public void ApplyWithDerivative(double order)
    {
        var whole = (int)Math.Round(order);
        weights.Write(order - whole, firstTerms, secondTerms);
        Convolve();
        ShiftOrder(First, whole);
        ShiftOrder(Second, whole);
    }

    /// <summary>Works from the end, so that each value is read before it changes.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Difference(Span<double> series)
    {
        fixed (double* x = series)
        {
            var end = series.Length;
            for (; end > Lanes.Width; end -= Lanes.Width)
            {
                var at = x + end - Lanes.Width;
                Lanes.Store(at, Lanes.Load(at) - Lanes.Load(at - 1));
            }

            for (var i = end - 1; i > 0; i--)
            {
                x[i] -= x[i - 1];
            }
        }
    }

    private void Convolve()
    {
        workers.ThrowIfStopped();
        filter.Apply(firstTerms, secondTerms, first, second);
    }
}
