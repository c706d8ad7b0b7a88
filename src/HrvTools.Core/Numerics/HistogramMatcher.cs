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
    private readonly int[] counts = new int[Math.Min(2048, sorted.Length / 8 + 2)];

    /// <summary>For each bin, the line from a place among the bins to a value.</summary>
    private (double Intercept, double Slope)[] Lines => field ??= new (double, double)[counts.Length];

    [MethodImpl(Simd.Hot)]
    public void Match(Span<double> model)
    {
        var (min, max) = Sample.Range(model);
        var (bins, lines) = (counts, Lines);
        var scale = max > min ? (bins.Length - 1) / (max - min) : 0;
        bins.AsSpan().Clear();
        foreach (ref var place in model)
        {
            place = (place - min) * scale;
            bins[Simd.Nearest(place)]++;
        }

        for (int bin = 0, rank = 0; rank < sorted.Length; rank += bins[bin++])
        {
            var slope = sorted[rank + Math.Max(0, bins[bin] - 1)] - sorted[rank];
            lines[bin] = (sorted[rank] - level - slope * (bin - 0.5), slope);
        }

        foreach (ref var place in model)
        {
            var (intercept, slope) = lines[Simd.Nearest(place)];
            place = intercept + slope * place;
        }
    }
}
