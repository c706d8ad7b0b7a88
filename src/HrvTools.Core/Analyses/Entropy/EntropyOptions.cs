using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Entropy;

internal sealed record EntropyOptions(int Dimension = 2, double Tolerance = 0.2, int MaxScale = 10) : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        EntropyAnalysis.Analyze(series, this, workers);

    public EntropyOptions Validated()
    {
        HrvException.RequireParameter(
            Tolerance is > 0 and <= 5,
            "-Tolerance is in standard deviations of the series, above 0 and at most 5, such as 0.2."
        );
        return this;
    }
}
