namespace HrvTools.Formats;

/// <summary>Reads a binary file at any place, even an archive's entry, whose stream cannot seek.</summary>
internal sealed class ByteCursor(InputFile file) : IDisposable
{
    private const int SkipLength = 1 << 16;

    private Stream stream = file.Open();
    private long position;

    public static long LengthOf(InputFile file)
    {
        using var cursor = new ByteCursor(file);
        cursor.MoveTo(long.MaxValue);
        return cursor.position;
    }

    /// <summary>Reads <paramref name="count"/> bytes, or as many as are left, and returns how many.</summary>
    public int Fill(long at, byte[] buffer, int count)
    {
        MoveTo(at);
        var filled = InputFile.Fill(stream, buffer, count);
        position += filled;
        return filled;
    }

    /// <summary>The stream, for a decoder that reads on from there. The cursor is of no more use.</summary>
    public Stream From(long at)
    {
        MoveTo(at);
        return stream;
    }

    public void Dispose() => stream.Dispose();

    private void MoveTo(long at)
    {
        if (at == position)
        {
            return;
        }

        if (stream.CanSeek)
        {
            position = stream.Seek(Math.Min(at, stream.Length), SeekOrigin.Begin);
            return;
        }

        if (at < position)
        {
            stream.Dispose();
            stream = file.Open();
            position = 0;
        }

        var passed = new byte[Math.Min(SkipLength, at - position)];
        for (var read = 1; read > 0 && position < at; position += read)
        {
            read = stream.Read(passed, 0, (int)Math.Min(passed.Length, at - position));
        }
    }
}
