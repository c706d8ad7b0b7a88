using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Recurrence;

/// <summary>The radius is in standard deviations. Without one it is the square root of the dimension.</summary>
internal sealed record RecurrenceOptions(int Dimension = 10, int Lag = 1, double? Radius = null) : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        RecurrenceAnalysis.Analyze(series, this, workers);

    public RecurrenceOptions Validated()
    {
        HrvException.RequireParameter(
            Radius is null or (>= 0.001 and <= 20),
            "-Radius is in standard deviations of the series, from 0.001 to 20, such as 1.5."
        );
        return this;
    }
}
