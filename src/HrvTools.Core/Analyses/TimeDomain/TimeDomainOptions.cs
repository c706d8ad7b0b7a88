using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.TimeDomain;

internal sealed record TimeDomainOptions(int HeartRateBeats = 1) : AnalysisOptions
{
    /// <summary>Null for the population's.</summary>
    public double? PnnThreshold { get; init; }

    public HrvConvention Convention { get; init; }

    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        TimeDomainAnalysis.Analyze(series, this, workers);
}
