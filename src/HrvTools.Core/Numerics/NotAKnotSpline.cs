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
    public static double[] Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> places)
    {
        var bends = SecondDerivatives(x, y);
        var values = new double[places.Length];
        var i = 0;
        for (var k = 0; k < places.Length; k++)
        {
            while (i < x.Length - 2 && places[k] > x[i + 1])
            {
                i++;
            }

            double width = x[i + 1] - x[i];
            double along = (places[k] - x[i]) / width;
            double sag = along * (1 - along) * ((2 - along) * bends[i] + (1 + along) * bends[i + 1]);
            values[k] = y[i] + along * (y[i + 1] - y[i]) - sag * width * width * (1.0 / 6);
        }

        return values;
    }

    /// <summary>
    /// Each outer bend lies on the line through its two neighbours. Put into the first and last of the equations that
    /// make the slopes meet, that leaves a tridiagonal system, for Thomas's algorithm.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static double[] SecondDerivatives(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var last = x.Length - 1;
        double firstRatio = (x[1] - x[0]) / (x[2] - x[1]);
        double lastRatio = (x[last] - x[last - 1]) / (x[last - 1] - x[last - 2]);
        var bends = new double[x.Length];
        var carried = new double[x.Length];
        for (var i = 1; i < last; i++)
        {
            double before = x[i] - x[i - 1];
            double after = x[i + 1] - x[i];
            double turn = 6 * ((y[i + 1] - y[i]) / after - (y[i] - y[i - 1]) / before);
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

            double pivot = 1 / (diagonal - before * carried[i - 1]);
            carried[i] = after * pivot;
            bends[i] = (turn - before * bends[i - 1]) * pivot;
        }

        for (var i = last - 2; i > 0; i--)
        {
            bends[i] -= carried[i] * bends[i + 1];
        }

        bends[0] = bends[1] + firstRatio * (bends[1] - bends[2]);
        bends[last] = bends[last - 1] + lastRatio * (bends[last - 1] - bends[last - 2]);
        return bends;
    }
}
