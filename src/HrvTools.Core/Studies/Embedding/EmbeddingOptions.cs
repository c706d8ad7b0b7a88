using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Studies.Embedding;

/// <param name="Lag">Null to have it suggested.</param>
/// <param name="MaxLag">The longest lag that is tried.</param>
/// <param name="MaxDimension">The highest dimension that is tried.</param>
internal sealed record EmbeddingOptions(int? Lag = null, int MaxLag = 50, int MaxDimension = 10) : AnalysisOptions
{
    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        EmbeddingAnalysis.Analyze(series, this, workers);
}
