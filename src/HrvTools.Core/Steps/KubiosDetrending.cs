using HrvTools.Numerics;

namespace HrvTools.Steps;

/// <summary>
/// Kubios takes the trend off an even grid, and splines what is left back to the beats. See docs/kubios.md.
/// </summary>
internal static class KubiosDetrending
{
    public const double Rate = 4;

    /// <summary>What is left of one run. One too short for the splines is detrended beat by beat.</summary>
    public static double[] Residuals(
        ReadOnlySpan<double> times,
        ReadOnlySpan<double> values,
        double lambda,
        double rate
    )
    {
        // A beat that falls on the grid stays on it, however its time was rounded.
        var steps = Math.Floor((times[^1] - times[0]) * rate + 1e-6);
        SeriesConversion.RequireGridFits(steps);
        if (Math.Min(times.Length, steps + 1) < NotAKnotSpline.LeastPoints)
        {
            return LessTrend(values.ToArray(), lambda);
        }

        var first = times[0];
        var grid = Sample.Of((int)steps + 1, i => first + i / rate);
        var residuals = LessTrend(NotAKnotSpline.Evaluate(times, values, grid), lambda);
        return NotAKnotSpline.Evaluate(grid, residuals, times);
    }

    private static double[] LessTrend(double[] values, double lambda)
    {
        var trend = SmoothnessPriors.Trend(values, lambda);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] -= trend[i];
        }

        return values;
    }
}
