using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>The trend of Tarvainen et al. (IEEE Trans Biomed Eng 49:172, 2002).</summary>
internal static class SmoothnessPriors
{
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
    public static void Trend(ReadOnlySpan<double> values, double lambda, Span<double> trend)
    {
        // The first rows approach their limit by a factor of e in every sqrt(lambda / 2), so these reach it.
        var rows = Eliminate((int)Math.Min(values.Length, 40 + 30 * Math.Sqrt(lambda)), lambda);
        Substitute(rows, Limit(lambda), values, Sample.Mean(values), trend);
    }

    [MethodImpl(Simd.Hot)]
    private static Row[] Eliminate(int length, double lambda)
    {
        // What the rows above, and the second differences that begin there, leave in this row and the next.
        var (diagonal, nextDiagonal, beside) = (0.0, 0.0, 0.0);
        var rows = new Row[length];
        for (var i = 0; i < length; i++)
        {
            var weight = i + 2 < length ? lambda * lambda : 0;
            var (next, pivot) = (beside - 2 * weight, 1 / (1 + weight + diagonal));
            var row = rows[i] = new(pivot, next * pivot, weight * pivot);
            diagonal = nextDiagonal + 4 * weight - next * row.Near;
            (nextDiagonal, beside) = (weight - weight * row.Far, -2 * weight - weight * row.Near);
        }

        return rows;
    }

    /// <summary>
    /// Every row far from the ends. It follows from the matrix's outer band, and from its gains of 1 for a constant and
    /// 1 + 16 lambda^2 for an alternation.
    /// </summary>
    private static Row Limit(double lambda)
    {
        var gain = Math.Sqrt(1 + 16 * lambda * lambda);
        var root = 4 / (1 + gain + Math.Sqrt(2 + 2 * gain));
        return new(root * root, root * (1 - gain) / 2, lambda * lambda * root * root);
    }

    /// <summary>The rows are a shorter matrix's. Before their last two, the limit repeats as often as needed.</summary>
    [MethodImpl(Simd.Hot | MethodImplOptions.NoInlining)]
    private static void Substitute(Row[] rows, Row limit, ReadOnlySpan<double> values, double mean, Span<double> trend)
    {
        var (firstRows, repeats) = (rows.Length - 2, values.Length - rows.Length);
        var (fromAbove, fromTwoAbove, forNextButOne) = (0.0, 0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            var row = RowAt(i, rows, limit, firstRows, repeats);
            var value = values[i] - mean - fromTwoAbove - fromAbove;
            trend[i] = value * row.Pivot;
            (fromAbove, fromTwoAbove, forNextButOne) = (value * row.Near, forNextButOne, value * row.Far);
        }

        var (below, twoBelow) = (0.0, 0.0);
        for (var i = values.Length - 1; i >= 0; i--)
        {
            var row = RowAt(i, rows, limit, firstRows, repeats);
            (below, twoBelow) = (trend[i] - row.Far * twoBelow - row.Near * below, below);
            trend[i] = below + mean;
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Row RowAt(int i, Row[] rows, Row limit, int firstRows, int repeats) =>
        i < firstRows ? rows[i]
        : i < firstRows + repeats ? limit
        : rows[i - repeats];

    /// <summary>One over a row's diagonal, and its two entries to the right as shares of that.</summary>
    private readonly record struct Row(double Pivot, double Near, double Far);
}
