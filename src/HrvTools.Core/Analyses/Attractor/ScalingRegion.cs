using HrvTools.Numerics;

namespace HrvTools.Analyses.Attractor;

/// <summary>A straight, rising part of a curve, from one of its points to another.</summary>
internal sealed record ScalingRegion(int First, int Last, LineFit Fit)
{
    /// <summary>
    /// The longest part in which every local slope, taken over a stride of points, is within a share of the part's own
    /// slope. R squared cannot tell this: it is near 1 for any curve that rises.
    /// </summary>
    public static ScalingRegion? Find(
        double[] x,
        double[] y,
        Range allowed,
        int leastSteps,
        int stride,
        double tolerance
    )
    {
        var (start, count) = allowed.GetOffsetAndLength(x.Length);
        for (var steps = count - 1; steps >= leastSteps; steps--)
        {
            for (var first = start; first + steps < start + count; first++)
            {
                var fit = LineFit.Of(x.AsSpan(first, steps + 1), y.AsSpan(first, steps + 1));
                bool KeepsSlope(int i) =>
                    Math.Abs((y[i + stride] - y[i]) / (x[i + stride] - x[i]) - fit.Slope) < tolerance * fit.Slope;
                if (Enumerable.Range(first, steps - stride + 1).All(KeepsSlope))
                {
                    return new(first, first + steps, fit);
                }
            }
        }

        return null;
    }
}
