using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// Gives a model nearly the values of a series, in the model's order, with no sorting. Each narrow bin of the model is
/// stretched over the values that have its ranks.
/// </summary>
/// <param name="sorted">The series' values in rising order.</param>
/// <param name="level">What is taken off each value.</param>
internal sealed class HistogramMatcher(double[] sorted, double level)
{
    private const int Bins = 2048;

    private readonly int[] counts = new int[Bins];
    private readonly (double Low, double Width)[] stretches = new (double, double)[Bins];

    [MethodImpl(Simd.Hot)]
    public void Match(Span<double> model)
    {
        var (min, max) = Sample.Range(model);
        var scale = max > min ? (Bins - 1) / (max - min) : 0;
        counts.AsSpan().Clear();
        foreach (var value in model)
        {
            counts[(int)((value - min) * scale)]++;
        }

        for (int bin = 0, rank = 0; rank < sorted.Length; rank += counts[bin++])
        {
            stretches[bin] = (sorted[rank] - level, sorted[rank + Math.Max(0, counts[bin] - 1)] - sorted[rank]);
        }

        foreach (ref var value in model)
        {
            var place = (value - min) * scale;
            var (low, width) = stretches[(int)place];
            value = low + width * (place - (int)place);
        }
    }
}
