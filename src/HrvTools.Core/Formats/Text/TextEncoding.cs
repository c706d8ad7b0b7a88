using System.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

internal static class TextEncoding
{
    public static Encoding Detect(byte[] head)
    {
        int evenZeros = 0;
        int oddZeros = 0;
        var ascii = true;
        for (var i = 0; i < head.Length; i++)
        {
            evenZeros += head[i] == 0 && i % 2 == 0 ? 1 : 0;
            oddZeros += head[i] == 0 && i % 2 == 1 ? 1 : 0;
            ascii &= head[i] < 128;
        }

        // Without a mark, UTF-16 shows as a zero in every other byte.
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when oddZeros > head.Length / 4 && evenZeros < oddZeros / 4.0 => Encoding.Unicode,
            _ when evenZeros > head.Length / 4 && oddZeros < evenZeros / 4.0 => Encoding.BigEndianUnicode,
            _ when ascii || Encoding.UTF8.GetString(head).TrimEnd('\uFFFD').IndexOf('\uFFFD') < 0 => Encoding.UTF8,
            _ => Portable.WesternEncoding(),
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
}
