using System.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

internal static class TextEncoding
{
    /// <summary>Only a waveform is longer, and it has no text but its header.</summary>
    private const int MostJudged = 512 << 20;

    public static Encoding Detect(byte[] head, Func<Stream> openWhole)
    {
        var evenZeros = head.Where((value, i) => value == 0 && i % 2 == 0).Count();
        var oddZeros = head.Count(value => value == 0) - evenZeros;

        // Without a mark, UTF-16 shows as a zero in every other byte.
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when oddZeros > head.Length / 4 && evenZeros < oddZeros / 4.0 => Encoding.Unicode,
            _ when evenZeros > head.Length / 4 && oddZeros < evenZeros / 4.0 => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] or [(byte)'<', (byte)'?', ..] => Encoding.UTF8,
            _ => IsUtf8(openWhole) ? Encoding.UTF8 : Portable.WesternEncoding(),
        };
    }

    public static bool LooksLikeText(string head)
    {
        var text = head.TrimEnd('\0', '\x1A');
        var controls = 0;
        foreach (var character in text)
        {
            controls += character is < '\t' or (> '\r' and < ' ') ? 1 : 0;
        }

        return controls * 100 <= text.Length && (text.Length > 0 || head.Length == 0);
    }

    private static bool IsUtf8(Func<Stream> open)
    {
        using var stream = open();
        var decoder = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
        var (bytes, text) = (new byte[8192], new char[8192 + 2]);
        try
        {
            for (
                var judged = 0;
                judged < MostJudged && stream.Read(bytes, 0, bytes.Length) is > 0 and var read;
                judged += read
            )
            {
                decoder.GetChars(bytes, 0, read, text, 0, flush: false);
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
