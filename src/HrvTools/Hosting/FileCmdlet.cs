using System.Collections;
using HrvTools.Formats;
using HrvTools.Formats.Text;
using HrvTools.Hosting;
using HrvTools.Series.Info;

namespace HrvTools.Commands;

/// <summary>The parameters that the two importing cmdlets share.</summary>
public abstract class FileCmdlet : InputCmdlet
{
    private TagParameters tags = new(null);
    private CommandText? command;

    private protected FileCmdlet() { }

    /// <summary>The files to read, or a WFDB record's name. Wildcards are allowed.</summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = nameof(Path)
    )]
    [OwnObjectsByName]
    [SupportsWildcards]
    [FullNames]
    public string[]? Path { get; set; }

    /// <summary>The files to read, named exactly as written.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [FullNames]
    public string[]? LiteralPath { get; set; }

    /// <summary>The channel of a waveform, by name or by number from 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Channel { get; set; }

    /// <summary>Whether the waveform is an ECG or a pulse wave, where its name does not say.</summary>
    [Parameter]
    public SignalKind Signal { get; set; }

    /// <summary>Whose heart it is. Every later step, index and chart follows it.</summary>
    [Parameter]
    public Population Population { get; set; }

    /// <summary>
    /// A regular expression whose named groups become tags. It ignores case, and is tried on the file's name, then on
    /// its full path with forward slashes.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? NamePattern { get; set; }

    /// <summary>
    /// When the recording began, for a file that does not say: a time of day such as 22:30, or a date and a time. A
    /// date alone completes a file that knows only its time of day.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? StartTime { get; set; }

    /// <summary>Tags for everything that is read, as a hashtable.</summary>
    [Parameter]
    public IDictionary? Tag { get; set; }

    private protected ImportOptions Options { get; private set; } = new();

    /// <summary>Adds the user's tags, and how the file was read.</summary>
    private protected RecordingInfo Completed(RecordingInfo info) => command!.Apply(tags.Apply(info));

    private protected RRSeries Completed(RRSeries series) => series.With(Completed(series.Info));

    /// <summary>The options that the cmdlet's own parameters stand for.</summary>
    private protected abstract ImportOptions ReadOptions();

    private protected sealed override void Prepare()
    {
        tags = new(Tag, NamePattern);
        command = new(this);
        var start = ClockInput.Read(StartTime, nameof(StartTime));
        HrvException.RequireParameter(start is not { Seconds: DateText.Day }, "For midnight, -StartTime takes 00:00.");
        Options = ReadOptions().Validated() with
        {
            Channel = Channel,
            Signal = Signal,
            Start = start,
            Population = IsBound(nameof(Population)) ? Population : null,
        };
    }

    private protected sealed override void Receive()
    {
        var literal = ParameterSetName == nameof(LiteralPath);
        var skipsFolders = literal && MyInvocation.ExpectingInput;
        foreach (var path in literal ? LiteralPath! : Path!)
        {
            if (!(skipsFolders && InvokeProvider.Item.IsContainer(WildcardPattern.Escape(path))))
            {
                AcceptPath(path, literal);
            }
        }
    }

    private protected sealed override void Process(RRSeries series, Job job) => job.Emit(series);
}
