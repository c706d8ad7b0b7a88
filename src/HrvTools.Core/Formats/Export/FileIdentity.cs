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
        try
        {
            using var one = InputFile.OpenShared(first);
            using var other = InputFile.OpenShared(second);
            return one.Length == other.Length
                && InputFile.ReadUpTo(one, HeadLength).SequenceEqual(InputFile.ReadUpTo(other, HeadLength));
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            return false;
        }
    }

    /// <summary>Where no lock can be had, or the file system ignores locks, a copy counts as the file itself.</summary>
    private static bool MayShareLock(string first, string second)
    {
        try
        {
            using var held = new FileStream(first, FileMode.Open, FileAccess.Read, FileShare.None);
            var locksAreIgnored = CanOpen(first);
            return locksAreIgnored || !CanOpen(second);
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            return true;
        }
    }

    private static bool CanOpen(string path)
    {
        try
        {
            InputFile.OpenShared(path).Dispose();
            return true;
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            return false;
        }
    }

    private static bool IsRefusal(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or NotSupportedException;
}
