namespace HrvTools.Analyses.Mfdfa;

/// <summary>
/// How much of the spectrum's width rests on boxes far quieter than the rest, which rule every negative q.
/// </summary>
internal static class NearlyFlatBoxes
{
    private const double ShareOfTypical = 0.05;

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
