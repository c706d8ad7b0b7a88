namespace HrvTools.Numerics;

/// <summary>The trend of Tarvainen et al. (IEEE Trans Biomed Eng 49:172, 2002).</summary>
internal static class SmoothnessPriors
{
    /// <summary>The pivot swings as it settles, so one row without a change proves nothing.</summary>
    private const int SettledRows = 100;

    public static double[] Trend(ReadOnlySpan<double> values, double lambda)
    {
        var trend = new double[values.Length];
        Trend(values, lambda, trend);
        return trend;
    }

    /// <summary>
    /// Solves (I + lambda^2 D'D) trend = values, D being second differences. The matrix has five bands, so this is
    /// linear. It is symmetric and positive definite, so elimination needs no pivoting.
    /// </summary>
    [System.Runtime.CompilerServices.MethodImpl(Simd.Hot)]
    public static void Trend(ReadOnlySpan<double> values, double lambda, Span<double> trend)
    {
        var (n, mean) = (values.Length, Sample.Mean(values));
        using Scratch nearFactors = new(n),
            farFactors = new(n);
        Span<double> near = nearFactors.Span,
            far = farFactors.Span;

        // What the rows above, and the second differences that begin there, leave in this row and the next.
        double diagonal = 0,
            nextDiagonal = 0,
            beside = 0,
            right = 0,
            nextRight = 0;
        double pivot = 0,
            nearFactor = 0,
            farFactor = 0;
        var settled = 0;
        for (var i = 0; i < n; i++)
        {
            // Away from the ends every row is the same, and the factors settle.
            if (settled < SettledRows || i + 2 >= n)
            {
                var weight = i + 2 < n ? lambda * lambda : 0;
                var (next, before) = (beside - 2 * weight, pivot);
                pivot = 1 / (1 + weight + diagonal);
                (nearFactor, farFactor) = (next * pivot, weight * pivot);
                diagonal = nextDiagonal + 4 * weight - next * nearFactor;
                (nextDiagonal, beside) = (weight - weight * farFactor, -2 * weight - weight * nearFactor);
                settled = Math.Abs(pivot - before) <= 1e-15 * pivot ? settled + 1 : 0;
            }

            var value = values[i] - mean + right;
            (near[i], far[i], trend[i]) = (nearFactor, farFactor, value * pivot);
            (right, nextRight) = (nextRight - value * nearFactor, -value * farFactor);
        }

        double later = 0,
            latest = 0;
        for (var i = n - 1; i >= 0; i--)
        {
            (later, latest) = (trend[i] - far[i] * latest - near[i] * later, later);
            trend[i] = later + mean;
        }
    }
}
