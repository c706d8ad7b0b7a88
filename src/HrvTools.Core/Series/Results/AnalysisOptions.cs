using HrvTools.Numerics;

namespace HrvTools.Series.Results;

/// <summary>The settings of one analysis. Their type says which analysis it is.</summary>
internal abstract record AnalysisOptions
{
    /// <summary>The only indices that will be read, as of a resampled series. Null for the whole result.</summary>
    public string[]? Wanted { get; init; }

    /// <summary>Whether anything but these will be read. If not, an analysis may leave the rest out.</summary>
    public bool WantsMoreThan(params string[] indices) => Wanted?.All(indices.Contains) != true;

    public HrvResult Run(RRSeries series, Workers workers)
    {
        var result = Analyze(series, workers);
        result.MadeWith = this;
        return result;
    }

    protected abstract HrvResult Analyze(RRSeries series, Workers workers);
}
