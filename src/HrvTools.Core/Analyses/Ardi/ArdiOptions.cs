using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Ardi;

internal sealed record ArdiOptions : AnalysisOptions
{
    public const int DefaultSegmentLength = 200;
    public const int DefaultMaxOrder = 30;
    public const int DefaultThreshold = 15;
    private const int LeastTargets = 10;

    public int SegmentLength { get; init; } = DefaultSegmentLength;

    public int MaxOrder { get; init; } = DefaultMaxOrder;

    public int Threshold { get; init; } = DefaultThreshold;

    /// <summary>From the widest to the narrowest.</summary>
    public double[] Bandwidths { get; init; } = Sample.Of(17, i => Math.Pow(2, (6 - i) / 2.0));

    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        ArdiAnalysis.Analyze(series, this, workers);

    public ArdiOptions Validated()
    {
        HrvException.RequireParameter(
            SegmentLength >= MaxOrder + LeastTargets,
            $"-SegmentLength must exceed -MaxOrder by at least {LeastTargets}, to leave samples to predict."
        );
        HrvException.RequireParameter(
            Threshold <= MaxOrder,
            $"-Threshold {Threshold} is above -MaxOrder {MaxOrder}, so no segment could reach it."
        );
        HrvException.RequireParameter(
            Bandwidths.Length > 0 && Bandwidths.All(h => h is >= 1e-6 and <= 1e6),
            "-Bandwidth takes numbers from 1e-6 to 1e6."
        );
        return this with { Bandwidths = [.. Bandwidths.Distinct().OrderByDescending(h => h)] };
    }
}
