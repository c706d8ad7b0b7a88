using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Breathing;

internal sealed record BreathingOptions : AnalysisOptions
{
    public override HrvResult Run(RRSeries series, Workers workers) => BreathingAnalysis.Analyze(series, workers);
}
