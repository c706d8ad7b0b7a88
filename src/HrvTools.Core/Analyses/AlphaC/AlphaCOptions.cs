using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.AlphaC;

internal sealed record AlphaCOptions : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        AlphaCAnalysis.Analyze(series, workers, WantsMoreThan(nameof(AlphaCResult.AlphaC)));
}
