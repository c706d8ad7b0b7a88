using HrvTools.Formats.Export;
using HrvTools.Hosting;
using HrvTools.Studies.Batches;
using HrvTools.Studies.Summaries;

namespace HrvTools.Commands;

/// <summary>
/// Analyses a folder of recordings into one CSV, and redoes only what has changed since the last run.
/// </summary>
/// <remarks>
/// <para>It saves its work as it goes, so a run that was killed goes on where it stopped. A rerun writes the same bytes
/// as a first run would. Other options, another -Analysis, a change in a file of -DependsOn or another build of
/// HrvTools redo every recording.</para>
/// <para>A recording that raises an error is listed in a second CSV, and is tried again by the next run. If none gives
/// a row, the run fails and leaves the earlier CSV. -WhatIf lists the work and writes nothing.</para>
/// </remarks>
/// <example>
/// <code>Invoke-HrvBatch chi cohort.csv -Repair -Exclude Nonlinearity</code>
/// One row for each recording.
/// </example>
/// <example>
/// <code>Invoke-HrvBatch chi windows.csv -Analysis { $_ | Repair-RRSeries | Split-RRSeries -Duration 300 | Get-AlphaC }
/// </code>
/// Any pipeline. Name the tables that it reads in -DependsOn.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "HrvBatch", SupportsShouldProcess = true)]
[OutputType(typeof(HrvBatchResult))]
public sealed class InvokeHrvBatchCommand : HrvCmdlet
{
    /// <summary>The folder to search, with its subfolders.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [FullNames]
    public string Path { get; set; } = "";

    /// <summary>The CSV of results. Its numbers have a decimal point in every culture.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [FullNames]
    public string OutputPath { get; set; } = "";

    /// <summary>
    /// The CSV of recordings that failed. The default is beside the results, ending in .failures.csv.
    /// </summary>
    [Parameter]
    [FullNames, ValidateNotNullOrEmpty]
    public string? FailurePath { get; set; }

    /// <summary>The log, to which each run adds its lines. The default is the output's name with .log added.</summary>
    [Parameter]
    [FullNames, ValidateNotNullOrEmpty]
    public string? LogPath { get; set; }

    /// <summary>A pattern with * and ? that the files' names must match.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Filter { get; set; } = "*";

    /// <summary>A regular expression whose named groups become tags, as in Import-RRSeries.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? NamePattern { get; set; }

    /// <summary>Whose hearts they are.</summary>
    [Parameter]
    public Population Population { get; set; }

    /// <summary>Runs Repair-RRSeries on each recording first.</summary>
    [Parameter]
    public SwitchParameter Repair { get; set; }

    /// <summary>The analyses to run, as in Measure-Hrv.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public HrvGroup[]? Include { get; set; }

    /// <summary>The analyses to leave out.</summary>
    [Parameter]
    public HrvGroup[]? Exclude { get; set; }

    /// <summary>Options for the analyses, as a hashtable or the path of a .psd1 file, as in Measure-Hrv.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Setting { get; set; }

    /// <summary>
    /// A pipeline to run in place of Measure-Hrv, with each series as $_. What it gives becomes the rows. Only its text
    /// is compared between runs, so give -Fresh after changing a variable or function that it uses.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public ScriptBlock? Analysis { get; set; }

    /// <summary>The files that -Analysis reads, such as tables of events and edits. Wildcards are allowed.</summary>
    [Parameter]
    [FullNames, SupportsWildcards]
    public string[]? DependsOn { get; set; }

    /// <summary>The recordings between two savings, which is the most work that a kill can cost.</summary>
    [Parameter]
    [ValidateRange(1, 10000)]
    public int BatchSize { get; set; } = 25;

    /// <summary>Shares the recordings among this many runs, which write no CSV.</summary>
    [Parameter]
    [ValidateRange(1, 100000)]
    public int ShardCount { get; set; } = 1;

    /// <summary>Which of those runs this is, from 0.</summary>
    [Parameter]
    [ValidateRange(0, 99999)]
    public int ShardIndex { get; set; }

    /// <summary>Joins the work of all the shards into the CSV, and analyses nothing.</summary>
    [Parameter]
    public SwitchParameter Merge { get; set; }

    /// <summary>Writes no CSV, even as the only shard.</summary>
    [Parameter]
    public SwitchParameter NoMerge { get; set; }

    /// <summary>Analyses every recording again, whatever the last run left.</summary>
    [Parameter]
    public SwitchParameter Fresh { get; set; }

    private (int Index, int Count)? Shard => (ShardCount > 1 || NoMerge) && !Merge ? (ShardIndex, ShardCount) : null;

    /// <summary>A block may give other rows than it gave a stopped run, and -Fresh is how the user says so.</summary>
    private bool Resumes => Merge || !Fresh || Analysis is null;

    private protected override void Conclude()
    {
        var output = ResolvePath(OutputPath);
        var files = new BatchFiles(
            output,
            ResolvePath(FailurePath ?? System.IO.Path.ChangeExtension(output, "failures.csv")),
            ResolvePath(LogPath ?? output + ".log")
        );
        files.RequireSound();
        if (!ShouldProcess(output, $"Analyse the recordings in {Path}"))
        {
            _ = new BatchPipeline(this);
            Array.ForEach([.. Plan(files).Preview()], line => WriteInformation(line, ["PSHOST"]));
            return;
        }

        var role =
            Shard is not null ? Invariant($", as shard {ShardIndex} of {ShardCount}")
            : Merge ? ", to merge"
            : "";
        Log(files, [$"Started on {Path} with HrvTools {MethodText.Version}{role}."]);
        try
        {
            WriteObject(Run(files));
        }
        catch (Exception fault) when (fault is HrvException or IOException or UnauthorizedAccessException)
        {
            Log(files, [$"Stopped: {fault.Message}"]);
            throw fault as HrvException ?? HrvError.WriteFailed.Because(fault.Message, fault);
        }
    }

    private HrvBatchResult Run(BatchFiles files)
    {
        var pipeline = new BatchPipeline(this);
        Array.ForEach<string>(Shard is null ? [files.Output, files.Failures] : [], path =>
            SafeFile.RequireWritable(path, overwrite: true, force: false)
        );
        using var held = files.Hold(Shard?.Index);
        var run = Plan(files);
        run.Analyse(
            (jobs, done) =>
            {
                ShowProgress(jobs[0].Name, done);
                return pipeline.Analyse(jobs);
            },
            lines => Log(files, lines)
        );
        var result = run.Finish(lines => Log(files, lines), WriteWarning);
        var count = Shard is null ? result.ToString() : Invariant($"Shard {ShardIndex}, {result}");
        Log(files, [count]);
        WriteInformation(count, []);
        if (Shard is null && result.OutputPath is null)
        {
            throw HrvError.EmptyInput.Because(
                $"No file could be analysed, so {files.Output} was not written. The reasons are in {files.Failures}."
            );
        }

        if (Shard is null && result.Failed > 0)
        {
            WriteWarning($"Some files failed. They are listed in {files.Failures}.");
        }

        return result;
    }

    private BatchRun Plan(BatchFiles files)
    {
        HrvException.RequireParameter(
            ShardIndex < ShardCount,
            "-ShardIndex counts from 0, and must be less than -ShardCount."
        );
        HrvException.RequireParameter(Directory.Exists(ResolvePath(Path)), $"-Path {Path} is not a folder.");
        var method = new BatchMethod(this, files, ResolvePath);
        var filter = new WildcardPattern(
            Filter == "*.*" ? "*" : Filter.Replace("`", "``").Replace("[", "`[").Replace("]", "`]"),
            WildcardOptions.IgnoreCase
        );
        var folder = new BatchFolder(
            method.Root,
            files.Include,
            file => filter.IsMatch(file.Name) && !method.Reads(file),
            Workers
        );
        return folder.Jobs.Length > 0
            ? new(files, folder, new(method.ToString(), BatchSize, Shard, Merge, Fresh, Resumes), Workers)
            : throw HrvError.FileNotFound.Because($"No file in {method.Root} matches {Filter}.");
    }

    /// <summary>A log that cannot be written does not cost the night's results.</summary>
    private void Log(BatchFiles files, IEnumerable<string> lines)
    {
        if (!files.TryLog(lines))
        {
            WriteWarning($"The log {files.Log} cannot be written.");
        }
    }
}
