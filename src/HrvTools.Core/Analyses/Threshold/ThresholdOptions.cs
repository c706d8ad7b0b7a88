using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Threshold;

internal sealed record ThresholdOptions(double WindowSeconds = 120) : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        ThresholdAnalysis.Analyze(series, this, workers);

    public ThresholdOptions Validated()
    {
        HrvException.RequireParameter(WindowSeconds is >= 30 and <= 600, "-Window must be from 30 to 600 seconds.");
        return this;
    }
}
