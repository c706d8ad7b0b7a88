using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Poincare;

internal sealed record PoincareOptions : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) => PoincareAnalysis.Analyze(series);
}
