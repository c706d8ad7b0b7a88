using HrvTools.Analyses.Attractor;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class AttractorResult : HrvResult
{
    private readonly CorrelationSum sum;
    private readonly Divergence divergence;

    internal AttractorResult(RRSeries series, NoteList notes, CorrelationSum sum, Divergence divergence)
        : base(series, notes)
    {
        this.sum = sum;
        this.divergence = divergence;
    }

    [Index("", "The dimension of the attractor: the slope of the correlation sum in its scaling region.")]
    public double? CorrelationDimension { get; internal init; }

    [Index("", "How straight the correlation sum is in that region.")]
    public double? CorrelationDimensionRSquared { get; internal init; }

    [Index("1/beat", "The largest Lyapunov exponent: the rate at which neighbouring stretches part.")]
    public double? Lyapunov { get; internal init; }

    [Index("", "How straight the divergence is where that rate was fitted.")]
    public double? LyapunovRSquared { get; internal init; }

    /// <summary>The number of intervals in a stretch.</summary>
    [Setting(FollowsData = true)]
    public int Dimension { get; internal init; }

    /// <summary>The step between them, in beats.</summary>
    [Setting(FollowsData = true)]
    public int Lag { get; internal init; }

    /// <summary>Stretches that start within this many beats of each other are not compared.</summary>
    [Setting(FollowsData = true)]
    public int TheilerWindow { get; internal init; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers)
    {
        yield return new(CurveKind.CorrelationSum, "Measured", sum.LogRadii, sum.LogShares);
        if (CorrelationDimension is not null)
        {
            yield return Fitted(CurveKind.CorrelationSum, sum.LogRadii, sum.Region!);
        }

        yield return new(CurveKind.Divergence, "Measured", divergence.Steps, divergence.LogDistances);
        if (Lyapunov is not null)
        {
            yield return Fitted(CurveKind.Divergence, divergence.Steps, divergence.Region!);
        }
    }

    private static HrvCurve Fitted(CurveKind kind, double[] x, ScalingRegion region)
    {
        double[] ends = [x[region.First], x[region.Last]];
        return new(kind, "Fit", ends, Array.ConvertAll(ends, region.Fit.At));
    }
}
