using System.Diagnostics;

namespace HrvTools.Formats.Export;

/// <summary>
/// A file that is being written. Its name tells whose it is, so that a later writer clears what a kill left.
/// </summary>
internal static class TemporaryFile
{
    private const string Prefix = ".hrvtools-";
    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestWriting = TimeSpan.FromDays(1);

    private static Tuple<string, DateTime>? lastSweep;

    public static string NameIn(string folder)
    {
        // Listing a large folder for each of thousands of exports would take longer than they do.
        if (lastSweep is not var (swept, time) || swept != folder || DateTime.UtcNow - time > BetweenSweeps)
        {
            Sweep(folder);
            lastSweep = new(folder, DateTime.UtcNow);
        }

        using var process = Process.GetCurrentProcess();
        return Path.Combine(
            folder,
            Invariant($"{Prefix}{Environment.MachineName}.{process.Id}.{Guid.NewGuid():N}.tmp")
        );
    }

    private static void Sweep(string folder)
    {
        try
        {
            foreach (
                var file in new DirectoryInfo(folder)
                    .GetFiles(Prefix + "*")
                    .Where(file => file.Extension == ".tmp" && IsAbandoned(file))
            )
            {
                file.Delete();
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Another user's file, or a folder that cannot be listed, is no reason not to write.
        }
    }

    private static bool IsAbandoned(FileInfo file) =>
        DateTime.UtcNow - file.LastWriteTimeUtc > LongestWriting
        || (
            file.Name.Split('.') is [.., var owner, _, _]
            && file.Name.StartsWith($"{Prefix}{Environment.MachineName}.{owner}.", StringComparison.Ordinal)
            && int.TryParse(owner, out var id)
            && !IsRunning(id)
        );

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
