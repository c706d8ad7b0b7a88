namespace HrvTools.Formats;

/// <summary>Where a file system ignores case, the files of a recording must still find each other by name.</summary>
internal static class Spelling
{
    /// <summary>A full path as the disk spells it. What cannot be looked up stays as it was typed.</summary>
    public static string OnDisk(string path)
    {
        var otherCase = path.Any(char.IsLower) ? path.ToUpperInvariant() : path.ToLowerInvariant();
        var name = Path.GetFileName(otherCase);
        return Path.GetDirectoryName(path) is { } folder && (Exists(otherCase) || Exists(Path.Combine(folder, name)))
            ? LookUp(path)
            : path;
    }

    private static bool Exists(string path) => File.Exists(path) || Directory.Exists(path);

    private static string LookUp(string path)
    {
        if (Path.GetDirectoryName(path) is not { Length: > 0 } typed)
        {
            return path is [_, ':', ..] ? path.ToUpperInvariant() : path;
        }

        var (folder, name) = (LookUp(typed), Path.GetFileName(path));
        try
        {
            var names = Directory.EnumerateFileSystemEntries(folder, name).Select(entry => Path.GetFileName(entry));
            return Path.Combine(
                folder,
                names.Where(found => found.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
                    ? only
                    : name
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return Path.Combine(folder, name);
        }
    }
}
