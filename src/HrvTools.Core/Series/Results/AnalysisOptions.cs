using HrvTools.Numerics;

namespace HrvTools.Series.Results;

/// <summary>The settings of one analysis. Their type says which analysis it is.</summary>
internal abstract record AnalysisOptions
{
    public HrvResult Run(RRSeries series, Workers workers)
    {
        var result = Analyze(series, workers);
        result.MadeWith = this;
        return result;
    }

    protected abstract HrvResult Analyze(RRSeries series, Workers workers);
}
