using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>
/// A cmdlet that runs one analysis. All that it adds is the way from its parameters to the analysis's options.
/// </summary>
public abstract class AnalysisCmdlet : SeriesCmdlet
{
    private AnalysisOptions? options;

    private protected AnalysisCmdlet() { }

    /// <summary>
    /// The parameters that -Setting gave, where this cmdlet only stands for its options and does not run.
    /// </summary>
    internal ICollection<string>? SetParameters { get; set; }

    /// <summary>The checked options that the parameters stand for.</summary>
    internal abstract AnalysisOptions ReadOptions();

    private protected sealed override bool IsBound(string parameter) =>
        SetParameters?.Contains(parameter) ?? base.IsBound(parameter);

    private protected sealed override void Prepare() => options = ReadOptions();

    private protected sealed override void Process(RRSeries series, Job job) =>
        job.Emit(options!.Run(series, job.Workers));
}
