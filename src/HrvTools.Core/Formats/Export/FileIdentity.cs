namespace HrvTools.Formats.Export;

/// <summary>
/// Whether two paths lead to one file, by a symbolic or hard link, a linked folder or another letter case. .NET tells
/// no file's identity, but a lock belongs to the file and not to its name.
/// </summary>
internal static class FileIdentity
{
    private const int HeadLength = 4096;

    public static bool AreSame(string first, string second) =>
        first == second || (LookAlike(first, second) && MayShareLock(first, second));

    /// <summary>Spares nearly all files the lock, which would shut other readers out for a moment.</summary>
    private static bool LookAlike(string first, string second)
    {
        using var one = TryOpen(first);
        using var other = TryOpen(second);
        return one is not null
            && one.Length == other?.Length
            && InputFile.ReadUpTo(one, HeadLength).SequenceEqual(InputFile.ReadUpTo(other, HeadLength));
    }

    /// <summary>Where no lock can be had, or the file system ignores locks, a copy counts as the file itself.</summary>
    private static bool MayShareLock(string first, string second)
    {
        using var held = TryOpen(first, FileShare.None);
        using var again = TryOpen(first);
        using var other = TryOpen(second);
        return held is null || again is not null || other is null;
    }

    private static FileStream? TryOpen(string path, FileShare share = FileShare.ReadWrite | FileShare.Delete)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, share);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return null;
        }
    }
}
