using HrvTools.Numerics;

namespace HrvTools.Series.Results;

/// <summary>The settings of one analysis. Their type says which analysis it is.</summary>
internal abstract record AnalysisOptions
{
    public abstract HrvResult Run(RRSeries series, Workers workers);
}
