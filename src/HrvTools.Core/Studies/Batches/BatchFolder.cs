using System.Text.RegularExpressions;
using HrvTools.Import;
using HrvTools.Numerics;

namespace HrvTools.Studies.Batches;

/// <summary>A folder's files, sorted into recordings, their other parts, and what is filtered out.</summary>
internal sealed class BatchFolder
{
    private const int LongestLead = 3;

    /// <summary>Slurm's logs, and the saved work of any run.</summary>
    private static readonly Regex Leavings = new(@"^(slurm-\d+(_\d+)?\.out|[0-9A-F]{32}-[0-9A-F]{32}\.\w+)$");

    /// <param name="root">Its full path, ending in a separator.</param>
    /// <param name="isOwn">Whether a file or folder is one that the run writes. Those are not counted.</param>
    /// <param name="isWanted">Whether the user's filter lets a file through.</param>
    /// <param name="workers">The threads.</param>
    public BatchFolder(string root, Func<FileSystemInfo, bool> isOwn, Func<FileInfo, bool> isWanted, Workers workers)
    {
        var files = Walk(new(root), Portable.RealPath(root), isOwn, [], workers).ToList();
        string[] wanted =
        [
            .. files
                .Where(file => !IsHidden(file) && !Leavings.IsMatch(file.Name) && isWanted(file))
                .Select(file => file.FullName),
        ];
        string NameOf(string path) => path[root.Length..].Replace(Path.DirectorySeparatorChar, '/');
        Jobs =
        [
            .. Recordings(wanted, workers)
                .Select(read => new BatchJob(NameOf(read[0]), read))
                .OrderBy(job => job.Name, StringComparer.Ordinal),
        ];
        var parts = new HashSet<string>(Jobs.SelectMany(job => job.Files).Concat(wanted));
        parts.ExceptWith(Jobs.Select(job => job.Files[0]));
        Parts = files.Count(file => parts.Contains(file.FullName));
        Filtered = files.Count - Jobs.Length - Parts;
    }

    public BatchJob[] Jobs { get; }

    public int Parts { get; }

    public int Filtered { get; }

    private static bool IsHidden(FileSystemInfo entry) =>
        entry.Name[0] == '.' || entry.Attributes.HasFlag(FileAttributes.Hidden);

    /// <summary>It follows links, but enters no folder twice, and no hidden one.</summary>
    private static IEnumerable<FileInfo> Walk(
        DirectoryInfo folder,
        string real,
        Func<FileSystemInfo, bool> isOwn,
        HashSet<string> entered,
        Workers workers
    )
    {
        workers.ThrowIfStopped();
        var entries = entered.Add(real) ? folder.GetFileSystemInfos() : [];
        return entries
            .Where(entry => !isOwn(entry))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .SelectMany(entry =>
                entry is FileInfo file ? [file]
                : IsHidden(entry) ? []
                : Walk((DirectoryInfo)entry, Portable.RealPath(Path.Combine(real, entry.Name)), isOwn, entered, workers)
            );
    }

    /// <summary>
    /// Samples lead to their header, and that to its annotations. Of the files that lead to one recording, the nearest
    /// is imported. A file that another recording reads, such as a table of events, is none of its own.
    /// </summary>
    private static IEnumerable<string[]> Recordings(string[] wanted, Workers workers)
    {
        (string Main, int Steps, string[] Files, bool MayBePart) Follow(string path)
        {
            var (main, files, mayBePart) = Recording.FilesOf(path, workers);
            var steps = 0;
            for (; main != path && steps < LongestLead; steps++)
            {
                (path, main) = (main, Recording.FilesOf(main, workers).Main);
            }

            return (main, steps, files, mayBePart);
        }

        var leads = workers.Map(wanted.Length, i => Follow(wanted[i]));
        var readers = leads
            .SelectMany(one => one.Files.Skip(1), (one, file) => (file, one.Main))
            .Where(pair => pair.file != pair.Main)
            .ToLookup(pair => pair.file, pair => pair.Main);
        return leads
            .GroupBy(file => file.Main, (_, same) => same.OrderBy(file => file.Steps).First())
            .Where(one => !one.MayBePart || readers[one.Main].All(one.Files.Contains))
            .Select(one => one.Files);
    }
}
