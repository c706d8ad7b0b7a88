using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// The cubic spline through four or more points whose first two pieces are one cubic, as are its last two.
/// </summary>
internal static class NotAKnotSpline
{
    public const int LeastPoints = 4;

    /// <summary>Thomas's pivots for the rows 1 4 1. From the last of these on, they no longer change.</summary>
    private static readonly double[] EvenPivots = Sample.Of(16, row =>
        Enumerable.Range(0, row + 1).Aggregate(0.0, (pivot, _) => 1 / (4 - pivot))
    );

    /// <summary>
    /// For points at 0, 1, 2 and so on. The bend in the middle of either outer cubic is then a second difference.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void SecondDerivatives(ReadOnlySpan<double> y, Span<double> bends)
    {
        var (last, pivots) = (y.Length - 1, EvenPivots);
        var bend = bends[1] = y[0] - 2 * y[1] + y[2];
        for (var i = 2; i < last - 1; i++)
        {
            var pivot = pivots[Math.Min(i - 2, pivots.Length - 1)];
            bends[i] = bend = 6 * (y[i - 1] - 2 * y[i] + y[i + 1]) * pivot - pivot * bend;
        }

        bend = bends[last - 1] = y[last - 2] - 2 * y[last - 1] + y[last];
        for (var i = last - 2; i > 1; i--)
        {
            bends[i] = bend = bends[i] - pivots[Math.Min(i - 2, pivots.Length - 1)] * bend;
        }

        (bends[0], bends[last]) = (2 * bends[1] - bends[2], 2 * bends[last - 1] - bends[last - 2]);
    }

    /// <summary>
    /// Each outer bend lies on the line through its two neighbours. Put into the first and last of the equations that
    /// make the slopes meet, that leaves a tridiagonal system, for Thomas's algorithm.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void SecondDerivatives(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> bends)
    {
        var last = x.Length - 1;
        double firstRatio = (x[1] - x[0]) / (x[2] - x[1]);
        double lastRatio = (x[last] - x[last - 1]) / (x[last - 1] - x[last - 2]);
        using var memory = new Scratch(x.Length);
        var carried = memory.Span;
        double bend = 0,
            carry = 0,
            slopeBefore = (y[1] - y[0]) / (x[1] - x[0]);
        for (var i = 1; i < last; i++)
        {
            double before = x[i] - x[i - 1];
            double after = x[i + 1] - x[i];
            double slope = (y[i + 1] - y[i]) / after;
            double diagonal = 2 * (before + after);
            if (i == 1)
            {
                diagonal += before * (1 + firstRatio);
                after -= before * firstRatio;
            }
            else if (i == last - 1)
            {
                diagonal += after * (1 + lastRatio);
                before -= after * lastRatio;
            }

            double pivot = 1 / (diagonal - before * carry);
            carried[i] = carry = after * pivot;
            bends[i] = bend = 6 * (slope - slopeBefore) * pivot - before * pivot * bend;
            slopeBefore = slope;
        }

        for (var i = last - 2; i > 0; i--)
        {
            bends[i] = bend = bends[i] - carried[i] * bend;
        }

        bends[0] = bends[1] + firstRatio * (bends[1] - bends[2]);
        bends[last] = bends[last - 1] + lastRatio * (bends[last - 1] - bends[last - 2]);
    }
}
