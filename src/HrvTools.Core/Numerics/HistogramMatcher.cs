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
    /// <summary>For each bin, the line from a place among the bins to a value.</summary>
    private readonly (double Intercept, double Slope)[] binLines = new (double, double)[
        Math.Min(2048, sorted.Length / 8 + 2)
    ];
    private readonly double[] lastMatched = new double[sorted.Length];

    /// <summary>Each value then goes on by the momentum times its change since the last match.</summary>
    [MethodImpl(Simd.Hot)]
    public void Match(Span<double> model, double momentum)
    {
        var (min, max) = Sample.Range(model);
        var (lines, last) = (binLines, lastMatched);
        Span<int> bins = stackalloc int[lines.Length];
        var scale = max > min ? (bins.Length - 1) / (max - min) : 0;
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

        for (var i = 0; i < model.Length; i++)
        {
            var (intercept, slope) = lines[Simd.Nearest(model[i])];
            var matched = intercept + slope * model[i];
            model[i] = matched + momentum * (matched - last[i]);
            last[i] = matched;
        }
    }
}
