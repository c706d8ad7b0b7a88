using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Poincare;

internal sealed record PoincareOptions : AnalysisOptions
{
    public override HrvResult Run(RRSeries series, Workers workers) => PoincareAnalysis.Analyze(series);
}
