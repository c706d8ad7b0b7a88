using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>Math.NET's own quantile fails to converge far in the tail.</summary>
internal static class TQuantile
{
    private const double NearlyNormalFreedom = 1e5;

    /// <summary>The t for which -t to t holds the share <paramref name="level"/> of the distribution.</summary>
    public static double Central(double level, double freedom)
    {
        if (freedom is not > 0)
        {
            return double.NaN;
        }

        if (freedom > NearlyNormalFreedom)
        {
            // Here the beta function loses digits, and two terms in 1 / freedom lose none.
            var z = Math.Sqrt(2) * SpecialFunctions.ErfInv(level);
            var square = z * z;
            var second = (5 * square * square + 16 * square + 3) / (96 * freedom * freedom);
            return z * (1 + (square + 1) / (4 * freedom) + second);
        }

        // The smaller of the two shares is the one that keeps its digits.
        bool IsTooSmall(double t) =>
            level < 0.5
                ? SpecialFunctions.BetaRegularized(0.5, freedom / 2, t * t / (freedom + t * t)) < level
                : MeanContrast.PValueOfT(t, freedom) > 1 - level;
        var low = 1e-150;
        var high = 1e150;
        for (var halving = 0; halving < 64; halving++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = IsTooSmall(middle) ? (middle, high) : (low, middle);
        }

        return high;
    }
}
