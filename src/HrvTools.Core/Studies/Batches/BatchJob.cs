using System.Security.Cryptography;
using System.Text;
using HrvTools.Formats;

namespace HrvTools.Studies.Batches;

/// <summary>One recording of a batch.</summary>
/// <param name="Name">Its path within the folder, with forward slashes.</param>
/// <param name="Files">All that is read for it, beginning with the file to import.</param>
internal sealed record BatchJob(string Name, string[] Files)
{
    public string Id { get; } = Hash(Name);

    /// <summary>
    /// Its name decides its shard, so the shards agree even if the folder changes between their starts.
    /// </summary>
    public int Shard(int count) => Convert.ToInt32(Id[..7], 16) % count;

    /// <summary>A result is named after its files and its method, so it is never taken for another's.</summary>
    public string Key(string method) =>
        $"{Id}-{Hash(method + string.Concat(Files.Select(file => Path.GetFileName(file) + ContentHash(file))))}";

    public static string Hash(string text) => Hash(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>A file that cannot be read is left for the import to explain.</summary>
    public static string ContentHash(string path)
    {
        try
        {
            using var stream = InputFile.OpenShared(path);
            return Hash(stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return "unreadable";
        }
    }

    private static string Hash(Stream stream)
    {
        using var sha = SHA256.Create();
        return string.Concat(sha.ComputeHash(stream).Take(16).Select(part => Invariant($"{part:X2}")));
    }
}
