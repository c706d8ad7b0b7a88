using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Turbulence;

internal sealed record TurbulenceOptions(int MinEctopicBeats = TurbulenceOptions.UsualEctopicBeats) : AnalysisOptions
{
    /// <summary>The fewest with which the consensus deems the mean response reliable.</summary>
    public const int UsualEctopicBeats = 5;

    protected override HrvResult Analyze(RRSeries series, Workers workers) => TurbulenceAnalysis.Analyze(series, this);
}
