using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Breathing;

internal sealed record BreathingOptions : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        BreathingAnalysis.Analyze(series, workers);
}
