using HrvTools.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace HrvTools.Studies.Comparisons;

/// <summary>Confidence intervals of effect sizes. Both ends are NaN where there is none.</summary>
internal static class EffectIntervals
{
    private const int MostNodes = 4000;

    /// <summary>The interval of a standardised difference, by inverting the noncentral t distribution.</summary>
    /// <param name="contrast">The difference, with its pooled or paired standard error.</param>
    /// <param name="effectPerT">The effect size that a t of 1 stands for.</param>
    /// <param name="level">Such as 0.95.</param>
    public static (double Low, double High) Standardised(MeanContrast contrast, double effectPerT, double level)
    {
        var (t, freedom) = (contrast.TTest().Statistic, contrast.DegreesOfFreedom);
        var reach = 12 * Math.Sqrt(1 + t * t / freedom);
        double End(double share) =>
            Portable.IsFinite(reach)
            && Brent.TryFindRoot(
                shift => NoncentralT(t, freedom, shift) - share,
                t - reach,
                t + reach,
                1e-10,
                200,
                out var root
            )
                ? root * effectPerT
                : double.NaN;
        return (End((1 + level) / 2), End((1 - level) / 2));
    }

    /// <summary>The interval of a correlation whose Fisher's z has this standard error.</summary>
    public static (double Low, double High) ByFisher(double r, double standardError, double level)
    {
        var z = Math.Abs(r) < 1 && Portable.IsFinite(standardError) ? Trig.Atanh(r) : double.NaN;
        var margin = standardError * Math.Sqrt(2) * SpecialFunctions.ErfInv(level);
        return (Math.Tanh(z - margin), Math.Tanh(z + margin));
    }

    /// <summary>
    /// The share of the distribution below t: the mean of a normal one's over the logarithm u of the estimated SD.
    /// That integrand is smooth and dies at both ends, so even steps are exact enough.
    /// </summary>
    private static double NoncentralT(double t, double freedom, double shift)
    {
        var width = 1 / Math.Sqrt(2 * freedom);
        var (from, to) = (-9 * width - 25 / freedom, Math.Min(2.5, 9 * width));
        var step = Math.Max((to - from) / MostNodes, 0.2 / Math.Sqrt(2 * freedom + t * t + shift * shift));
        var (sum, weights) = (0.0, 0.0);
        for (var u = from; u < to; u += step)
        {
            var deviation = Math.Exp(u);
            var weight = Math.Exp(freedom * (u + (1 - deviation * deviation) / 2));
            sum += weight * SpecialFunctions.Erfc((shift - t * deviation) / Math.Sqrt(2)) / 2;
            weights += weight;
        }

        return sum / weights;
    }
}
