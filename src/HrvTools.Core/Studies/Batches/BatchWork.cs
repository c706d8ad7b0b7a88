using HrvTools.Formats.Export;
using HrvTools.Numerics;

namespace HrvTools.Studies.Batches;

/// <summary>
/// Each recording's rows, in a file of their own: among the parts while a run lasts, and in the cache after it.
/// </summary>
internal sealed class BatchWork
{
    private const string Rows = ".rows";
    private const string Failures = ".failures";

    private readonly BatchFiles files;
    private readonly BatchJob[] jobs;
    private readonly Dictionary<BatchJob, (string Key, bool IsCached)> saved = [];

    public BatchWork(BatchFiles files, BatchJob[] jobs, BatchOptions options, Workers workers)
    {
        (this.files, this.jobs) = (files, jobs);
        var keys = workers.Map(jobs.Length, i => jobs[i].Key(options.Method));
        for (var i = 0; i < jobs.Length; i++)
        {
            // A part is newer than the cache: only a fresh run or shard makes one for rows that are cached.
            bool IsIn(string folder) => File.Exists(Path.Combine(folder, keys[i] + Rows));
            saved[jobs[i]] = (keys[i], !options.IsFresh && IsIn(files.Cache) && !IsIn(files.Parts));
        }

        Waiting = Array.FindAll(jobs, job => !options.Resumes || !File.Exists(PathOf(job, Rows)));
    }

    public BatchJob[] Waiting { get; }

    public int Unchanged => saved.Values.Count(one => one.IsCached);

    public BatchJob[] Failed => Array.FindAll(jobs, job => File.Exists(PathOf(job, Failures)));

    public bool HasRows => jobs.Any(job => new FileInfo(PathOf(job, Rows)).Length > 0);

    private string[] Cached => Directory.Exists(files.Cache) ? Directory.GetFiles(files.Cache, "*" + Rows) : [];

    /// <summary>The recordings that had rows in the last CSV and are no longer found.</summary>
    public List<string> Gone()
    {
        var ids = new HashSet<string>(jobs.Select(job => job.Id));
        var gone = Cached.Where(path => !ids.Contains(Path.GetFileName(path).Split('-')[0]));
        return
        [
            .. gone.Select(path => BatchTable.NameIn(File.ReadAllText(path)))
                .OfType<string>()
                .Distinct()
                .OrderBy(name => name, StringComparer.Ordinal),
        ];
    }

    /// <summary>The failures are saved first, so a file of rows says that its recording is done.</summary>
    public void Save(BatchJob job, string rows, List<string> failures)
    {
        Directory.CreateDirectory(files.Parts);
        File.Delete(PathOf(job, Failures));
        if (failures.Count > 0)
        {
            Write(PathOf(job, Failures), writer => failures.ForEach(writer.WriteLine));
        }

        Write(PathOf(job, Rows), writer => writer.Write(rows));
    }

    public void WriteFailures() => Write(files.Failures, writer =>
        {
            writer.WriteLine(CsvCell.Line(["File", "ErrorId", "Message"]));
            Array.ForEach(Failed, job => writer.Write(File.ReadAllText(PathOf(job, Failures))));
        });

    public void WriteRows() =>
        Write(files.Output, writer => BatchTable.Join(writer, jobs.Select(job => File.ReadAllText(PathOf(job, Rows)))));

    /// <summary>Failures are not kept: their cause may lie outside the file, so the next run tries again.</summary>
    public void Cache()
    {
        Directory.CreateDirectory(files.Cache);
        Array.ForEach([.. Cached.Except(jobs.Select(job => PathOf(job, Rows)))], File.Delete);
        foreach (var job in jobs.Except(Failed).Where(job => !saved[job].IsCached))
        {
            File.Move(PathOf(job, Rows), Path.Combine(files.Cache, saved[job].Key + Rows));
        }
    }

    public void ClearParts() => Directory.CreateDirectory(files.Parts).Delete(recursive: true);

    private static void Write(string path, Action<TextWriter> write) =>
        SafeFile.Write(path, overwrite: true, force: false, SafeFile.Text(write));

    private string PathOf(BatchJob job, string ending) =>
        Path.Combine(saved[job].IsCached ? files.Cache : files.Parts, saved[job].Key + ending);
}
