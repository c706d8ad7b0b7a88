using HrvTools.Hosting;
using HrvTools.Numerics;
using HrvTools.Studies.Confidence;

namespace HrvTools.Commands;

/// <summary>Gives a confidence interval for the indices of one recording.</summary>
/// <remarks>
/// <para>It gives one row an index. Value is the index as Measure-Hrv gives it. Low and High enclose the mean that the
/// index would have over many such recordings of the same heart in the same state. Method says how the recording was
/// resampled. Two recordings whose intervals do not overlap differ by more than chance.</para>
/// <para>An index for which resampling is not known to work has no Low and High, and -Verbose says why.</para>
/// </remarks>
/// <example>
/// <code>Repair-RRSeries rest.txt | Get-HrvConfidence Rmssd, LfHf, AlphaC</code>
/// Three indices with their 95% intervals.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvConfidence", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(HrvConfidence))]
public sealed class GetHrvConfidenceCommand : InputCmdlet
{
    private ConfidenceOptions options = new([]);

    /// <summary>
    /// The indices. The default is MeanRR, Sdnn, Rmssd, LnRmssd, Lf, Hf, LfHf, Sd1, Sd2, SampEn, DfaAlpha1 and AlphaC.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[]? Property { get; set; }

    /// <summary>
    /// Series, results (which stand for their series), files, or intervals in ms or s. Bare numbers down the pipeline
    /// make one series.
    /// </summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull, AllowEmptyCollection, AllowEmptyString]
    public object? InputObject { get; set; }

    /// <summary>Recordings in any format that Import-RRSeries reads. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>Recordings, named exactly as written.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    /// <summary>The share of intervals that should hold the true value.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = ConfidenceOptions.DefaultLevel;

    /// <summary>The seed of the resampling.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    /// <summary>
    /// Options for the analyses, as in Measure-Hrv. A piped result keeps its own, unless this sets its group.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Setting { get; set; }

    private protected override void Prepare()
    {
        var settings = new SettingTable(Setting, ResolvePath);
        options = new ConfidenceOptions(Property ?? ConfidenceOptions.Usual)
        {
            Level = ConfidenceLevel,
            Seed = Seed,
            Measure = new() { Settings = settings.ToOptions() },
        }.Validated();
        settings.WarnOfUnused(options.Indices.Select(ConfidenceIntervals.Owner), WriteWarning);
    }

    private protected override void Receive() => AcceptGiven(InputObject, Path, LiteralPath);

    private protected override void Process(RRSeries series, Job job) => Emit(series, options, job);

    private protected override void Process(HrvResult result, Job job) =>
        Emit(result.Series, options with { Measure = options.Measure.Following(result) }, job);

    private static void Emit(RRSeries series, ConfidenceOptions chosen, Job job) =>
        ConfidenceIntervals.Of(series, chosen, job.Workers).ForEach(job.Emit);
}
