using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// The cubic spline through four or more points whose first two pieces are one cubic, as are its last two.
/// </summary>
internal static class NotAKnotSpline
{
    public const int LeastPoints = 4;

    /// <summary>Its values at rising places. Beyond the points, the outer cubics go on.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Evaluate(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> places,
        Span<double> values
    )
    {
        using var memory = new Scratch(x.Length);
        var bends = memory.Span;
        SecondDerivatives(x, y, bends);
        var i = 0;
        for (var k = 0; k < places.Length; k++)
        {
            // The first step is taken without a branch, which could not be foreseen.
            i += i < x.Length - 2 & places[k] > x[i + 1] ? 1 : 0;
            while (i < x.Length - 2 && places[k] > x[i + 1])
            {
                i++;
            }

            double width = x[i + 1] - x[i];
            double along = (places[k] - x[i]) / width;
            double sag = along * (1 - along) * ((2 - along) * bends[i] + (1 + along) * bends[i + 1]);
            values[k] = y[i] + along * (y[i + 1] - y[i]) - sag * width * width * (1.0 / 6);
        }
    }

    /// <summary>
    /// Each outer bend lies on the line through its two neighbours. Put into the first and last of the equations that
    /// make the slopes meet, that leaves a tridiagonal system, for Thomas's algorithm.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void SecondDerivatives(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> bends)
    {
        var last = x.Length - 1;
        double firstRatio = (x[1] - x[0]) / (x[2] - x[1]);
        double lastRatio = (x[last] - x[last - 1]) / (x[last - 1] - x[last - 2]);
        using var memory = new Scratch(x.Length);
        var carried = memory.Span;
        double bend = 0,
            carry = 0,
            divisor = 0,
            pivot = 0,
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

            // On an even grid it soon settles, and then no step waits for a division.
            if (diagonal - before * carry != divisor)
            {
                divisor = diagonal - before * carry;
                pivot = 1 / divisor;
            }

            carried[i] = carry = after * pivot;
            bends[i] = bend = (6 * (slope - slopeBefore) - before * bend) * pivot;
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
