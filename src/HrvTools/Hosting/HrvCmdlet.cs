using System.Diagnostics;
using HrvTools.Hosting;
using HrvTools.Numerics;

namespace HrvTools.Commands;

/// <summary>
/// Runs work on other threads and writes what it yields in input order, from the pipeline thread, where alone that is
/// allowed. It owns progress and stopping.
/// </summary>
public abstract class HrvCmdlet : PSCmdlet, IDisposable
{
    private const int QueuedPerThread = 4;
    private const int PollMilliseconds = 100;
    private const int QuietMilliseconds = 700;
    private const int StopMilliseconds = 400;

    private readonly CancellationTokenSource stop = new();
    private readonly Queue<(string Name, Task<Job> Task)> pending = new();
    private readonly Dictionary<string, string?> readThrough = [];
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly Stopwatch running = Stopwatch.StartNew();
    private readonly WarningDigest digest;
    private Workers? workers;
    private int finished;
    private bool showsProgress;

    private protected HrvCmdlet()
    {
        Rows = new RowShaper(WriteWarning);
        digest = new WarningDigest(WriteWarning);
    }

    /// <summary>The most threads to work with. The default is one for each core. Results do not depend on it.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    private protected RowShaper Rows { get; }

    private protected Workers Workers =>
        workers ??= new Workers(ThrottleLimit ?? Environment.ProcessorCount, stop.Token);

    /// <summary>
    /// PowerShell calls this however the pipeline ends. A step that cannot be broken off, such as sorting millions of
    /// beats, is left to end on its own: its result goes nowhere.
    /// </summary>
    public void Dispose()
    {
        stop.Cancel();
        Task.WaitAny([Task.WhenAll(pending.Select(job => job.Task))], StopMilliseconds);
        pending.Clear();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Refusing(Prepare);

    protected sealed override void ProcessRecord()
    {
        Refusing(Receive);
        Drain(int.MaxValue);
    }

    protected sealed override void EndProcessing()
    {
        Refusing(Conclude);
        Drain(0);
        digest.Flush();
        if (showsProgress)
        {
            WriteProgress(
                new ProgressRecord(GetHashCode() & int.MaxValue, MyInvocation.MyCommand.Name, "Done")
                {
                    RecordType = ProgressRecordType.Completed,
                }
            );
        }
    }

    protected sealed override void StopProcessing() => stop.Cancel();

    /// <summary>Checks the parameters, before any work.</summary>
    private protected virtual void Prepare() { }

    /// <summary>Takes one pipeline input.</summary>
    private protected virtual void Receive() { }

    /// <summary>Runs after the last input, which may still be at work.</summary>
    private protected virtual void Conclude() { }

    /// <summary>Writes one output. Cmdlets that gather their input keep it instead.</summary>
    private protected virtual void Deliver(object value, RRSeries? series) =>
        WriteObject(series is null ? value : Rows.Shape(value, series));

    private protected virtual bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    private protected string ResolvePath(string path) => Paths.Resolve(SessionState, path);

    private protected void Enqueue(string name, string? path, Action<Job> work)
    {
        var job = new Job(name, path, Workers);
        var task = Workers.Start(() =>
        {
            job.Attempt(() => work(job));
            return job;
        });
        pending.Enqueue((name, task));
        Drain(QueuedPerThread * Workers.Threads);
    }

    /// <summary>An error that takes its turn among the results.</summary>
    private protected void EnqueueError(string name, HrvError error, string message) =>
        Enqueue(name, null, _ => throw new HrvException(error, message));

    /// <summary>
    /// Writes what is finished, and waits while more than <paramref name="mostPending"/> jobs are left.
    /// </summary>
    private protected void Drain(int mostPending)
    {
        while (pending.Count > mostPending || (pending.Count > 0 && pending.Peek().Task.IsCompleted))
        {
            var (name, task) = pending.Peek();
            var done = Task.WaitAny([task], PollMilliseconds) == 0;
            if (stop.IsCancellationRequested)
            {
                throw new PipelineStoppedException();
            }

            ShowProgress(name);
            if (done)
            {
                Write(pending.Dequeue().Task.GetAwaiter().GetResult());
                finished++;
            }
        }
    }

    private void Refusing(Action step)
    {
        try
        {
            step();
        }
        catch (HrvException exception)
        {
            ThrowTerminatingError(Errors.Record(exception));
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
    }

    private void Write(Job job)
    {
        if (job.MainFile is { } mainFile)
        {
            if (readThrough.TryGetValue(mainFile, out var through) && through != job.Path)
            {
                WriteVerbose($"{job.Name} is the record already read through {through}.");
                return;
            }

            readThrough[mainFile] = job.Path;
        }

        foreach (var entry in job.Entries)
        {
            switch (entry)
            {
                case Job.Remark { Note.IsWarning: true } warning:
                    digest.Add(job, warning);
                    break;
                case Job.Remark routine:
                    WriteVerbose($"{routine.Subject}: {routine.Note.Message}");
                    break;
                case ErrorRecord error:
                    WriteError(error);
                    break;
                case Job.Output output:
                    Deliver(output.Value, output.Series);
                    break;
            }
        }
    }

    private protected void ShowProgress(string name, double? shareDone = null)
    {
        if (sinceProgress.ElapsedMilliseconds >= QuietMilliseconds)
        {
            showsProgress = true;
            sinceProgress.Restart();
            var done = shareDone is null ? Invariant($"{finished}") : Invariant($"{100 * shareDone:F0}%");
            WriteProgress(
                new ProgressRecord(
                    GetHashCode() & int.MaxValue,
                    MyInvocation.MyCommand.Name,
                    Invariant($"{name} ({done} done in {running.Elapsed.TotalSeconds:F0} s)")
                )
                {
                    PercentComplete = (int?)(100 * shareDone) ?? -1,
                }
            );
        }
    }
}
