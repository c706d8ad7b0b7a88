using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

/// <summary>Lines with any line end, read without making a string of each.</summary>
internal sealed class TextLines(TextReader reader, int bufferLength, Workers workers) : IDisposable
{
    private const int LongestLine = 1 << 22;

    private char[] buffer = new char[bufferLength];
    private int start;
    private int length;
    private int next;
    private int filled;
    private bool afterReturn;

    /// <summary>Leaves out a last line that has no end, since a cut 812 would read as 81.</summary>
    public bool NeedsLineEnd { get; init; }

    /// <summary>The number of the current line, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Valid until the next move.</summary>
    public ReadOnlySpan<char> Current
    {
        [MethodImpl(Simd.Inline)]
        get => new(buffer, start, length);
    }

    /// <summary>Where the current line ends. Setting it takes back the lines that Extend has added since.</summary>
    public (int Number, int Length, int Next, bool AfterReturn) End
    {
        get => (Number, length, next - start, afterReturn);
        set =>
            (Number, length, next, afterReturn) = (value.Number, value.Length, start + value.Next, value.AfterReturn);
    }

    public bool MoveNext() => Advance(keepCurrent: false);

    /// <summary>Makes the next line part of the current one, line end included, as a quoted cell may need.</summary>
    public bool Extend() => Advance(keepCurrent: true);

    public void Dispose() => reader.Dispose();

    [MethodImpl(Simd.Hot)]
    private bool Advance(bool keepCurrent)
    {
        start = keepCurrent ? start : next;
        if (next == filled && !Refill())
        {
            return false;
        }

        if (afterReturn && buffer[next] == '\n')
        {
            afterReturn = false;
            start += keepCurrent ? 0 : 1;
            if (++next == filled && !Refill())
            {
                return false;
            }
        }

        Number++;
        do
        {
            var text = new ReadOnlySpan<char>(buffer, 0, filled);
            for (var at = next; at < text.Length; at++)
            {
                if (text[at] is '\n' or '\r')
                {
                    length = at - start;
                    next = at + 1;
                    afterReturn = text[at] == '\r';
                    return true;
                }
            }

            next = filled;
        } while (Refill());

        length = filled - start;
        return !NeedsLineEnd;
    }

    private bool Refill()
    {
        workers.ThrowIfStopped();
        if (filled - start >= LongestLine)
        {
            throw HrvError.LimitExceeded.AtLine(
                Number,
                "it is over 4 million characters long. Write one interval a line."
            );
        }

        var target = filled - start == buffer.Length ? new char[2 * buffer.Length] : buffer;
        Array.Copy(buffer, start, target, 0, filled - start);
        buffer = target;
        next = next - start;
        filled = filled - start;
        start = 0;
        var read = reader.Read(buffer, filled, buffer.Length - filled);
        filled += read;
        return read > 0;
    }
}
