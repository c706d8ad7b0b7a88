using HrvTools.Formats.Export;
using HrvTools.Numerics;

namespace HrvTools.Studies.Batches;

/// <param name="Method">All that shapes a row, apart from its files.</param>
/// <param name="Size">The recordings between two savings.</param>
/// <param name="Shard">Which shard of how many this is, if it is one.</param>
/// <param name="OnlyMerges">Whether the shards must have done all the work.</param>
/// <param name="IsFresh">Whether the cache is passed over.</param>
/// <param name="Resumes">Whether the work of a run that did not end is taken up.</param>
internal sealed record BatchOptions(
    string Method,
    int Size,
    (int Index, int Count)? Shard,
    bool OnlyMerges,
    bool IsFresh,
    bool Resumes
);

/// <summary>What an analysis made of one recording: its rows, and its errors with their ids.</summary>
internal sealed class BatchOutcome
{
    public List<(string Column, string Cell)[]> Rows { get; } = [];

    public List<(string Id, string Message)> Errors { get; } = [];
}

/// <summary>One unattended run over a folder. See docs/automation.md.</summary>
internal sealed class BatchRun
{
    private readonly BatchFiles files;
    private readonly BatchFolder folder;
    private readonly BatchOptions options;
    private readonly BatchJob[] jobs;
    private readonly BatchWork work;
    private readonly List<string> gone;

    public BatchRun(BatchFiles files, BatchFolder folder, BatchOptions options, Workers workers)
    {
        (this.files, this.folder, this.options) = (files, folder, options);
        jobs = Array.FindAll(folder.Jobs, job => options.Shard is not var (index, count) || job.Shard(count) == index);
        work = new(files, jobs, options, workers);
        gone = options.Shard is null ? work.Gone() : [];
        if (options.OnlyMerges && work.Waiting.Length > 0)
        {
            throw HrvError.InvalidInput.Because(
                $"Some batches are not done: {work.Waiting.Length} files have no result. "
                    + $"Run the shards that did not finish again, with the same arguments."
            );
        }
    }

    public IEnumerable<string> Preview() =>
        [
            .. work.Waiting.Select(job => $"Would analyse: {job.Name}"),
            .. gone.Select(name => $"Would drop: {name}"),
            Invariant($"{jobs.Length} files: {work.Waiting.Length} to analyse, ")
                + Invariant(
                    $"{jobs.Length - work.Waiting.Length} already done. {gone.Count} gone. Nothing was written."
                ),
        ];

    /// <param name="analyse">Gives an outcome for each of some recordings. It is told the share that is done.</param>
    /// <param name="log">Takes lines for the log.</param>
    public void Analyse(Func<BatchJob[], double, BatchOutcome[]> analyse, Action<IEnumerable<string>> log)
    {
        for (var first = 0; first < work.Waiting.Length; first += options.Size)
        {
            var batch = work.Waiting.Skip(first).Take(options.Size).ToArray();
            var lines = new List<string>();
            foreach (
                var (job, outcome) in batch.Zip(analyse(batch, (double)first / work.Waiting.Length), ValueTuple.Create)
            )
            {
                var failures = outcome.Errors.ConvertAll(error => CsvCell.Line([job.Name, error.Id, error.Message]));
                work.Save(job, BatchTable.Of(outcome.Rows), failures);
                lines.Add(failures.Count > 0 ? $"Failed: {string.Join(" ", failures)}" : $"Analysed: {job.Name}");
            }

            log(lines);
        }
    }

    /// <summary>Writes the CSV, unless this is a shard or no recording gave a row.</summary>
    public HrvBatchResult Finish(Action<IEnumerable<string>> log, Action<string> warn)
    {
        var (failed, writes) = (work.Failed.Length, options.Shard is null && work.HasRows);
        if (options.Shard is null)
        {
            work.WriteFailures();
            if (writes)
            {
                work.WriteRows();
                log(gone.Select(name => $"Gone: {name}"));
            }

            TidyUp(writes, warn);
        }

        return new()
        {
            Analysed = jobs.Length - work.Unchanged - failed,
            Unchanged = work.Unchanged,
            Failed = failed,
            Parts = folder.Parts,
            Filtered = folder.Filtered,
            Gone = writes ? gone.Count : 0,
            OutputPath = writes ? files.Output : null,
        };
    }

    private void TidyUp(bool caches, Action<string> warn)
    {
        try
        {
            if (caches)
            {
                work.Cache();
            }

            work.ClearParts();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            warn($"The next run may have to do these files again. {fault.Message}");
        }
    }
}
