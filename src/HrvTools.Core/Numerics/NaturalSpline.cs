using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>The natural cubic spline through two or more points.</summary>
internal static class NaturalSpline
{
    /// <summary>Its values on an even grid.</summary>
    public static Span<double> Resample(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double from,
        double step,
        int count
    )
    {
        using var bends = new Scratch(x.Length);
        SecondDerivatives(x, y, bends.Span);
        return SplineValues.Resample(x, y, bends.Span, from, step, count, new double[count + Simd.Padding]);
    }

    /// <summary>Thomas's algorithm on the tridiagonal system that makes the slopes meet.</summary>
    [MethodImpl(Simd.Hot)]
    public static void SecondDerivatives(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> bends)
    {
        (bends[0], bends[^1]) = (0, 0);
        using var memory = new Scratch(x.Length);
        var carried = memory.Span;
        double slopeBefore = (y[1] - y[0]) / (x[1] - x[0]);
        double pivot = 0;
        double bend = 0;
        for (var i = 1; i < x.Length - 1; i++)
        {
            double before = x[i] - x[i - 1];
            double after = x[i + 1] - x[i];
            double slope = (y[i + 1] - y[i]) / after;
            pivot = 1 / (2 * (before + after) - before * before * pivot);
            carried[i] = after * pivot;
            bend = (6 * (slope - slopeBefore) - before * bend) * pivot;
            bends[i] = bend;
            slopeBefore = slope;
        }

        for (var i = x.Length - 3; i > 0; i--)
        {
            bend = bends[i] - carried[i] * bend;
            bends[i] = bend;
        }
    }
}
