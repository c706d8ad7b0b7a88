using HrvTools.Formats.Export;
using HrvTools.Hosting;
using HrvTools.Studies.Trends;

namespace HrvTools.Commands;

/// <summary>
/// Gathers its input and writes one file at the end. -Force, -NoClobber and -WhatIf work as in Export-Csv.
/// </summary>
public abstract class ExportCmdlet : InputCmdlet
{
    private readonly List<object> gathered = [];
    private string target = "";
    private bool proceeds;

    private protected ExportCmdlet() { }

    /// <summary>The file to write. An existing one is replaced only once the new one is whole.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    /// <summary>What to write: series, results, files to read, or numbers.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull, AllowEmptyCollection, AllowEmptyString]
    public object? InputObject { get; set; }

    /// <summary>Replaces a file that is read-only.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Refuses to replace an existing file.</summary>
    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Whether results and comparisons are written as such, rather than standing for a series.</summary>
    private protected virtual bool TakesResults => true;

    /// <summary>Whether a waveform is written as such, rather than standing for its beats.</summary>
    private protected virtual bool TakesSignals => false;

    /// <summary>Whether the rows of Test-HrvEffect are taken.</summary>
    private protected virtual bool TakesEffects => false;

    /// <summary>Does whatever can fail or take long, on a worker thread, and returns what writes the text.</summary>
    private protected abstract Action<TextWriter> Compose(List<object> items, Job job);

    /// <summary>What the cmdlet writes, and the endings that would promise something else.</summary>
    private protected abstract (string Format, string[] WrongEndings) Output { get; }

    private protected virtual void CheckParameters() { }

    /// <summary>The input as a row of named columns, if that is how the cmdlet wants it.</summary>
    private protected virtual TrendRow? AsRow(object? item) => null;

    private protected sealed override void Prepare()
    {
        CheckParameters();
        HrvException.RequireParameter(
            !Array.Exists(Output.WrongEndings, ending => Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)),
            $"{MyInvocation.MyCommand.Name} writes {Output.Format}, which {Path} would not hold. "
                + $"Its -Path is the output."
        );
        target = SessionState.Path.GetUnresolvedProviderPathFromPSPath(Path, out var provider, out _);
        HrvException.RequireParameter(provider.Name == "FileSystem", $"{Path} is not a path to a file.");
        proceeds = ShouldProcess(target);
        if (proceeds)
        {
            SafeFile.RequireWritable(target, !NoClobber, Force);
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
        if (TakesSignals && item is HrvSignal signal)
        {
            Enqueue(signal.Name, signal.Path, job => job.Emit(signal, null));
        }
        else if (AsRow(item) is { } row)
        {
            Enqueue(row.Name, null, job => job.Emit(row, null));
        }
        else if ((TakesResults && item is HrvResult or HrvComparison) || (TakesEffects && item is HrvEffect))
        {
            Enqueue(item.ToString() ?? "", null, job => job.Emit(item, null));
        }
        else
        {
            base.Accept(input);
        }
    }

    private protected override void Process(RRSeries series, Job job) => job.Emit(series);

    private protected sealed override void Deliver(object value, RRSeries? series) => gathered.Add(value);

    private protected sealed override void Conclude()
    {
        base.Conclude();
        Drain(0);
        HrvException.RequireParameter(
            !gathered.Exists(item => IsReadFromTarget((item as TrendRow)?.Result ?? item)),
            $"{Path} is one of the recordings, and would be lost. -Path is the output."
        );
        if (proceeds)
        {
            Enqueue(System.IO.Path.GetFileName(target), target, Export);
        }
    }

    /// <summary>Only a series that is saved as a series may replace its own file.</summary>
    private bool IsReadFromTarget(object item) =>
        item is HrvSignal signal
            ? signal.Path == target
            : TakesResults && (item as RRSeries ?? (item as HrvResult)?.Series)?.Path == target;

    private void Export(Job job)
    {
        if (gathered.Count == 0)
        {
            throw new HrvException(HrvError.EmptyInput, "No input came, so nothing was written.");
        }

        var write = Compose(gathered, job);

        // After a stop the file must stay as it was, even if the drawing ran to its end.
        job.Workers.ThrowIfStopped();
        SafeFile.Write(target, !NoClobber, Force, write);
    }
}
