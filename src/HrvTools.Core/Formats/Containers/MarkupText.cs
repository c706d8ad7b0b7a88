using HrvTools.Numerics;

namespace HrvTools.Formats.Containers;

/// <summary>
/// XML from a given element on. What stands before it, a DTD included, is never parsed. Control characters, which
/// some exports hold, become spaces, and a tag or text too long to be real ends the reading before it fills the memory.
/// </summary>
internal sealed class MarkupText : TextReader
{
    private const int LongestProlog = 1 << 20;

    private readonly TextReader inner;
    private readonly Workers workers;
    private readonly int longestPiece;
    private readonly string opening;
    private int replayed;
    private int sinceTag;

    public MarkupText(InputFile file, string root, int longestPiece)
    {
        inner = file.OpenText();
        workers = file.Workers;
        opening = "<" + root;
        this.longestPiece = longestPiece;
        var matched = 0;
        for (var seen = 0; matched < opening.Length; seen++)
        {
            var next = inner.Read();
            if (next < 0 || seen == LongestProlog)
            {
                inner.Dispose();
                throw HrvError.CorruptFile.Because($"It has no {opening}> element.");
            }

            if (next == opening[matched])
            {
                matched++;
            }
            else
            {
                matched = next == '<' ? 1 : 0;
            }
        }
    }

    public static HrvException TooLong(int longestPiece) =>
        HrvError.LimitExceeded.Because(
            $"It holds a tag or text of over {longestPiece >> 20} million characters, which no recording does."
        );

    public override int Read(char[] buffer, int index, int count)
    {
        workers.ThrowIfStopped();
        if (replayed < opening.Length)
        {
            count = Math.Min(count, opening.Length - replayed);
            opening.CopyTo(replayed, buffer, index, count);
            replayed += count;
            return count;
        }

        var text = buffer.AsSpan(index, inner.Read(buffer, index, count));
        foreach (ref var character in text)
        {
            if (character < ' ' && character != '\n')
            {
                character = ' ';
            }
        }

        sinceTag = text.IndexOf('<') >= 0 ? 0 : sinceTag + text.Length;
        return sinceTag <= longestPiece ? text.Length : throw TooLong(longestPiece);
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
