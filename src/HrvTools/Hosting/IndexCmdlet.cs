using HrvTools.Commands;
using HrvTools.Numerics;
using HrvTools.Studies;

namespace HrvTools.Hosting;

/// <summary>A cmdlet that takes the names of indices first, and gives a row for each index of each series.</summary>
public abstract class IndexCmdlet : InputCmdlet
{
    private string[] indices = [];
    private MeasureOptions options = new();

    private protected IndexCmdlet() { }

    /// <summary>The indices. The description names the default.</summary>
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
    [FullNames]
    public string[]? Path { get; set; }

    /// <summary>Recordings, named exactly as written.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [FullNames]
    public string[]? LiteralPath { get; set; }

    /// <summary>The seed of the random draws.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    /// <summary>
    /// Options for the analyses, as in Measure-Hrv. A piped result keeps its own, unless this sets its group.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Setting { get; set; }

    private protected abstract string[] UsualIndices { get; }

    private protected abstract IEnumerable<HrvResult> Run(
        RRSeries series,
        string[] chosen,
        MeasureOptions settings,
        Workers workers
    );

    private protected override void Prepare()
    {
        var settings = new SettingTable(Setting, ResolvePath);
        indices = Analysis.Spelled(Property ?? UsualIndices);
        options = new() { Settings = settings.ToOptions() };
        settings.WarnOfUnused(indices.Select(Analysis.Owner), WriteWarning);
    }

    private protected sealed override void Receive() => AcceptGiven(InputObject, Path, LiteralPath);

    private protected sealed override void Process(RRSeries series, Job job) => Emit(series, options, job);

    private protected sealed override void Process(HrvResult result, Job job) =>
        Emit(result.Series, options.Following(result), job);

    private void Emit(RRSeries series, MeasureOptions settings, Job job) =>
        Run(series, indices, settings, job.Workers).ToList().ForEach(job.Emit);
}
