namespace HrvTools.Formats;

/// <summary>A file that is read again long after it was opened. It may have grown, as a logger's does.</summary>
internal sealed class UnchangedFile(string path)
{
    private const int EndLength = 4096;

    private (long Length, DateTime Written, byte[] Ends)? first;

    public Stream Open()
    {
        var stream = InputFile.OpenShared(path);
        var written = File.GetLastWriteTimeUtc(path);
        var known = first ??= (stream.Length, written, Ends(stream, stream.Length));
        if (
            Ends(stream, known.Length).SequenceEqual(known.Ends)
            && (stream.Length > known.Length || written == known.Written)
        )
        {
            return stream;
        }

        stream.Dispose();
        throw HrvError.CorruptFile.Because("It has changed since it was opened. Import it again.");
    }

    private static byte[] Ends(Stream stream, long length)
    {
        var count = (int)Math.Min(length, EndLength);
        var head = InputFile.ReadUpTo(stream, count);
        stream.Position = length - count;
        var tail = InputFile.ReadUpTo(stream, count);
        stream.Position = 0;
        return [.. head, .. tail];
    }
}
