using HrvTools.Formats.Export;
using HrvTools.Hosting;
using HrvTools.Studies;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>
/// Gathers its input and writes one file at the end. It replaces a file of its own kind, one of another kind only with
/// -Force, and never its input.
/// </summary>
public abstract class ExportCmdlet : InputCmdlet
{
    private readonly List<object> gathered = [];

    private readonly HashSet<string> inputFiles = [];
    private string target = "";
    private bool proceeds;

    private protected ExportCmdlet() { }

    /// <summary>The file to write. An existing one is replaced only once the new one is whole.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    [FullNames]
    public string Path { get; set; } = "";

    /// <summary>What to write: series, results, files to read, or numbers.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull, AllowEmptyCollection, AllowEmptyString]
    public object? InputObject { get; set; }

    /// <summary>Replaces a file that is read-only or of another kind. The input is never replaced.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Refuses to replace an existing file.</summary>
    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Whether results and statistics are written as such, rather than standing for a series.</summary>
    private protected virtual bool TakesResults => true;

    /// <summary>Whether a waveform is written as such, rather than standing for its beats.</summary>
    private protected virtual bool TakesSignals => false;

    /// <summary>Does whatever can fail or take long, on a worker thread, and returns what writes the file.</summary>
    private protected abstract Action<Stream> Compose(List<object> items, Job job);

    /// <summary>What the cmdlet writes, and the endings that would promise something else.</summary>
    private protected abstract (string Format, string[] WrongEndings) Output { get; }

    /// <summary>The kind of file that the cmdlet writes, and so may replace.</summary>
    private protected abstract FileKind OwnKind { get; }

    private protected virtual void CheckParameters() { }

    /// <summary>The input as a row of named columns, if that is how the cmdlet wants it.</summary>
    private protected virtual ResultRow? AsRow(object? item) => null;

    private protected sealed override void Prepare()
    {
        CheckParameters();
        HrvException.RequireParameter(
            !Array.Exists(Output.WrongEndings, ending => Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)),
            $"{MyInvocation.MyCommand.Name} writes {Output.Format}, which {Path} would not hold. "
                + $"Its -Path is the output."
        );
        SessionState.Path.GetUnresolvedProviderPathFromPSPath(Path, out var provider, out _);
        HrvException.RequireParameter(provider.Name == "FileSystem", $"{Path} is not a path to a file.");
        target = ResolvePath(Path);
        proceeds = ShouldProcess(target);
        if (proceeds)
        {
            SafeFile.RequireWritable(target, !NoClobber, Force);

            RequireOwnKind();
        }
    }

    private protected sealed override void Receive()
    {
        if (proceeds)
        {
            Accept(InputObject);
        }
    }

    private protected sealed override void Accept(object? input)
    {
        var item = NumberInput.Unwrap(input);

        inputFiles.UnionWith(SourceFiles.Of(item));
        if (TakesSignals && item is HrvSignal signal)
        {
            Enqueue(signal.Name, signal.Path, job => job.Emit(item, null));
        }
        else if (AsRow(item) is { } row)
        {
            Enqueue(row.Name, null, job => job.Emit(row, null));
        }
        else if (TakesResults && item is HrvResult or IStatistic)
        {
            Enqueue(item.ToString() ?? "", null, job => job.Emit(item, null));
        }
        else
        {
            base.Accept(input);
        }
    }

    private protected override void Process(RRSeries series, Job job) => job.Emit(series);

    /// <summary>A file that cannot be read is an input too.</summary>
    private protected sealed override void AcceptFile(string path)
    {
        inputFiles.Add(path);
        base.AcceptFile(path);
    }

    private protected sealed override void Deliver(object value, RRSeries? series)
    {
        inputFiles.UnionWith(SourceFiles.Of(value));
        gathered.Add(value);
    }

    private protected sealed override void Conclude()
    {
        base.Conclude();
        Drain(0);
        HrvException.RequireParameter(
            !File.Exists(target) || !inputFiles.Any(file => FileIdentity.AreSame(target, file)),
            $"{Path} is one of the recordings, and would be lost. -Path is the output."
        );
        if (proceeds)
        {
            Enqueue(System.IO.Path.GetFileName(target), target, Export);
        }
    }

    private void RequireOwnKind() =>
        FileKinds.Require(OwnKind, target, Force, MyInvocation.MyCommand.Name, nameof(Path));

    private void Export(Job job)
    {
        if (gathered.Count == 0)
        {
            throw HrvError.EmptyInput.Because("No input came, so nothing was written.");
        }

        var write = Compose(gathered, job);

        // After a stop the file must stay as it was, even if the drawing ran to its end.
        job.Workers.ThrowIfStopped();
        RequireOwnKind();

        SafeFile.Write(target, !NoClobber, Force, write);
    }
}
