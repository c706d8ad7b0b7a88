using HrvTools.Numerics;

namespace HrvTools.Analyses.Mfdfa;

/// <summary>
/// What a true monofractal seldom passes at some scales. The factors come from simulations, which docs/validation.md
/// repeats with other seeds.
/// </summary>
internal sealed class ChanceLimits(int[] scales)
{
    /// <summary>The sampling error of a slope, if the variance of ln F is a scale's share of four top scales.</summary>
    private readonly double slopeError = SlopeError(
        scales,
        Sample.Centered(Array.ConvertAll(scales, scale => Math.Log(scale)))
    );

    public double LeastRSquared => 1 - Math.Max(0.1, 13 * slopeError * slopeError);

    public double HighestF(double farthestQ) => 1 + 0.7 * farthestQ * slopeError;

    private static double SlopeError(int[] scales, double[] logs) =>
        Math.Sqrt(logs.Select((log, i) => log * log * scales[i] / (4.0 * scales[^1])).Sum())
        / Sample.SumOfSquares(logs);
}
