using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.AlphaC;

internal sealed record AlphaCOptions : AnalysisOptions
{
    public override HrvResult Run(RRSeries series, Workers workers) => AlphaCAnalysis.Analyze(series, workers);
}
