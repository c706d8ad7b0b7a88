using System.Text;
using System.Text.RegularExpressions;
using HrvTools.Formats;
using HrvTools.Formats.Export;

namespace HrvTools.Studies.Batches;

/// <summary>The files that a run writes, and the locks that keep two runs apart.</summary>
internal sealed record BatchFiles(string Output, string Failures, string Log)
{
    private const int LogAttempts = 20;
    private const int LogPauseMilliseconds = 50;

    private static readonly Regex OwnText = new(
        """^("?File"?[,;]|\S+Z (Started|Analysed|Failed|Gone|Stopped|Shard|\d+ files))"""
    );

    public string Parts => Output + ".parts";

    public string Cache => Output + ".cache";

    private string Lock => Output + ".lock";

    private string[] Written => [Output, Failures, Log];

    public bool Writes(string path) => Written.Append(Lock).Any(own => Spelling.OnDisk(own) == path);

    public void RequireSound()
    {
        HrvException.RequireParameter(
            Written.Distinct(StringComparer.OrdinalIgnoreCase).Count() == Written.Length,
            "-OutputPath, -FailurePath and -LogPath must differ."
        );
        foreach (var path in Written)
        {
            HrvException.RequireParameter(
                !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(path)),
                $"{path} must name a file in a folder that exists."
            );
        }

        HrvException.RequireParameter(
            !File.Exists(Log) || HoldsOwnText(Log),
            $"{Log} is not a log of Invoke-HrvBatch. Give another -LogPath."
        );
    }

    /// <summary>They are known by name and text, because a link may give them a second path.</summary>
    public bool Include(FileSystemInfo entry)
    {
        string? Namesake(params string[] paths) =>
            Array.Find(paths, path => Path.GetFileName(path).Equals(entry.Name, StringComparison.OrdinalIgnoreCase));
        if (Namesake(Parts, Cache, Lock) is not null)
        {
            return true;
        }

        if (entry is not FileInfo || Namesake(Written) is not { } own)
        {
            return false;
        }

        var isOwn = HoldsOwnText(entry.FullName);
        HrvException.RequireParameter(
            isOwn || !FileIdentity.AreSame(own, entry.FullName),
            $"{entry.FullName} is among the recordings, and is not written over."
        );
        return isOwn;
    }

    /// <summary>Shards share the output with each other, and each holds its own number alone.</summary>
    public IDisposable Hold(int? shard)
    {
        static FileStream Alone(string path) =>
            new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        var held = new Locks();
        try
        {
            held.Add(shard is null ? Alone(Lock) : new(Lock, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read));
            held.AddRange(
                shard is null
                    ? []
                    : [Alone(Path.Combine(Directory.CreateDirectory(Parts).FullName, Invariant($"{shard}.lock")))]
            );
            return held;
        }
        catch (IOException fault) when (SafeFile.IsInUse(fault))
        {
            held.Dispose();
            throw HrvError.WriteFailed.Because(
                $"Another run is working on {Output}. Wait for it to end, or give another -OutputPath.",
                fault
            );
        }
    }

    /// <summary>Shards share the log, so each waits its turn. False if it cannot be written.</summary>
    public bool TryLog(IEnumerable<string> lines)
    {
        var time = Invariant($"{DateTime.UtcNow:s}Z");
        var bytes = Encoding.UTF8.GetBytes(
            string.Concat(lines.Select(line => $"{time} {Regex.Replace(line, @"[\r\n]+", " ")}\n"))
        );
        for (var attempt = 0; attempt < LogAttempts; attempt++)
        {
            try
            {
                using var stream = new FileStream(Log, FileMode.Append, FileAccess.Write, FileShare.None);
                stream.Write(bytes, 0, bytes.Length);
                return true;
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(LogPauseMilliseconds);
            }
        }

        return false;
    }

    /// <summary>One that is locked is in use by another shard, or by a spreadsheet.</summary>
    private static bool HoldsOwnText(string path)
    {
        try
        {
            using var reader = new StreamReader(InputFile.OpenShared(path));
            return reader.ReadLine() is not { } line || OwnText.IsMatch(line);
        }
        catch (IOException)
        {
            return true;
        }
    }

    private sealed class Locks : List<FileStream>, IDisposable
    {
        public void Dispose() => ForEach(file => file.Dispose());
    }
}
