using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Fractal;

internal sealed record FractalOptions(int MaxPeaks = 3) : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        FractalAnalysis.Analyze(series, this, workers);
}
