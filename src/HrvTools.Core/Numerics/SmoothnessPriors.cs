namespace HrvTools.Numerics;

/// <summary>The trend of Tarvainen et al. (IEEE Trans Biomed Eng 49:172, 2002).</summary>
internal static class SmoothnessPriors
{
    /// <summary>
    /// Solves (I + lambda^2 D'D) trend = values, D being second differences. The matrix has five bands, so this is
    /// linear.
    /// </summary>
    [System.Runtime.CompilerServices.MethodImpl(Simd.Hot)]
    public static double[] Trend(ReadOnlySpan<double> values, double lambda)
    {
        var n = values.Length;
        var weight = lambda * lambda;
        var mean = Sample.Mean(values);
        double[] diagonal = Sample.Of(n + 2, _ => 1);
        double[] next = new double[n + 2];
        double[] nextButOne = new double[n + 2];
        double[] trend = Sample.Centered(values, 2);
        for (var row = 0; row + 2 < n; row++)
        {
            diagonal[row] += weight;
            diagonal[row + 1] += 4 * weight;
            diagonal[row + 2] += weight;
            next[row] -= 2 * weight;
            next[row + 1] -= 2 * weight;
            nextButOne[row] = weight;
        }

        // Symmetric and positive definite, so elimination needs no pivoting.
        for (var i = 0; i < n; i++)
        {
            double first = next[i] / diagonal[i];
            double second = nextButOne[i] / diagonal[i];
            diagonal[i + 1] -= first * next[i];
            next[i + 1] -= first * nextButOne[i];
            diagonal[i + 2] -= second * nextButOne[i];
            trend[i + 1] -= first * trend[i];
            trend[i + 2] -= second * trend[i];
        }

        for (var i = n - 1; i >= 0; i--)
        {
            trend[i] = (trend[i] - next[i] * trend[i + 1] - nextButOne[i] * trend[i + 2]) / diagonal[i];
        }

        return Sample.Of(n, i => trend[i] + mean);
    }
}
