using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Steps;

/// <summary>
/// Kubios takes the trend off an even grid, and splines what is left back to the beats. See docs/indices.md.
/// </summary>
internal static class KubiosDetrending
{
    public const double Rate = 4;

    /// <summary>What is left of one run. One too short for the splines is detrended beat by beat.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Residuals(
        ReadOnlySpan<double> times,
        ReadOnlySpan<double> values,
        double lambda,
        double rate,
        Span<double> residuals
    )
    {
        // A beat that falls on the grid stays on it, however its time was rounded.
        var steps = Math.Floor((times[^1] - times[0]) * rate + 1e-6);
        SeriesConversion.RequireGridFits(steps);
        if (Math.Min(times.Length, steps + 1) < NotAKnotSpline.LeastPoints)
        {
            values.CopyTo(residuals);
            RemoveTrend(residuals, lambda);
            return;
        }

        var count = (int)steps + 1;
        using Scratch bendMemory = new(Math.Max(count, times.Length)),
            sampleMemory = new(count + Simd.Padding);
        var bends = bendMemory.Span;
        NotAKnotSpline.SecondDerivatives(times, values, bends);
        var samples = SplineValues.Resample(times, values, bends, times[0], 1 / rate, count, sampleMemory.Span);
        RemoveTrend(samples, lambda);
        NotAKnotSpline.SecondDerivatives(samples, bends);
        for (var i = 0; i < times.Length; i++)
        {
            residuals[i] = SplineValues.OnGridAt(samples, bends, (times[i] - times[0]) * rate);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void RemoveTrend(Span<double> values, double lambda)
    {
        using var memory = new Scratch(values.Length);
        var trend = memory.Span;
        SmoothnessPriors.Trend(values, lambda, trend);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] -= trend[i];
        }
    }
}
