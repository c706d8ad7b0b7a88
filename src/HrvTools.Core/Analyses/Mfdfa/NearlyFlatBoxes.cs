using HrvTools.Numerics;

namespace HrvTools.Analyses.Mfdfa;

/// <summary>
/// How much of the spectrum's width rests on boxes far quieter than the rest, which rule every negative q.
/// </summary>
internal static class NearlyFlatBoxes
{
    private const double ShareOfTypical = 0.05;
    private const int RunLength = 16;

    /// <summary>A smooth series has quiet boxes by chance, but in those it still changes from beat to beat.</summary>
    public static bool HasStillRun(ReadOnlySpan<double> values)
    {
        var steps = Sample.Steps(values);
        var variances = Sample.Of(Math.Max(0, 2 * steps.Length / RunLength - 1), run =>
            Sample.Variance(steps.AsSpan(run * RunLength / 2, RunLength))
        );
        return variances.Length > 0 && variances.Min() < ShareOfTypical * Sample.Median(variances);
    }

    /// <summary>
    /// One scale's <see cref="ScaleMoments.WeightedLog"/> at the least q, less its value without them.
    /// </summary>
    public static double Pull(double[] variances, double flatBelow, double[] qs, ScaleMoments moments)
    {
        var typical = Math.Exp(2 * moments.LogFluctuation[Array.IndexOf(qs, 0)]);
        var quietBelow = Math.Max(flatBelow, ShareOfTypical * typical);
        if (qs[0] >= 0 || !Array.Exists(variances, variance => variance <= quietBelow))
        {
            return 0;
        }

        return moments.WeightedLog[0] - ScaleMoments.Of(variances, quietBelow, [qs[0]]).WeightedLog[0];
    }
}
