using HrvTools.Hosting;

namespace HrvTools.Commands;

/// <summary>The input parameters of every cmdlet that takes a series and writes no file.</summary>
public abstract class SeriesCmdlet : InputCmdlet
{
    private protected SeriesCmdlet() { }

    /// <summary>
    /// Series, results (which stand for their series), files, or intervals in ms or s. Bare numbers down the pipeline
    /// make one series.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull, AllowEmptyCollection, AllowEmptyString]
    public object? InputObject { get; set; }

    /// <summary>Recordings in any format that Import-RRSeries reads. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [FullNames]
    public string[]? Path { get; set; }

    /// <summary>Recordings, named exactly as written.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [FullNames]
    public string[]? LiteralPath { get; set; }

    private protected sealed override void Receive() => AcceptGiven(InputObject, Path, LiteralPath);
}
