using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Attractor;

internal sealed record AttractorOptions(int Dimension = 10, int Lag = 1) : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        AttractorAnalysis.Analyze(series, this, workers);
}
