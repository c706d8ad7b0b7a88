using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>
/// A cmdlet that runs one analysis. All that it adds is the way from its parameters to the analysis's options.
/// </summary>
public abstract class AnalysisCmdlet : SeriesCmdlet
{
    private AnalysisOptions? options;

    private protected AnalysisCmdlet() { }

    /// <summary>The checked options that the parameters stand for.</summary>
    internal abstract AnalysisOptions ReadOptions();

    private protected sealed override void Prepare() => options = ReadOptions();

    private protected sealed override void Process(RRSeries series, Job job) =>
        job.Emit(options!.Run(series, job.Workers));
}
