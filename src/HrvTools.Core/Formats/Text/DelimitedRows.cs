using System.Runtime.CompilerServices;
using HrvTools.Formats.Tables;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

/// <summary>Splits lines into cells. A space as the delimiter stands for any run of white space.</summary>
internal sealed class DelimitedRows(TextLines lines, char delimiter) : Rows
{
    private const int MostLinesInCell = 20;

    private (int Start, int Length)[] cells = new (int, int)[16];

    public override bool SplitsOnSpace => delimiter == ' ';

    public override string Text => lines.Current.ToString();

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(Simd.Hot)]
        get => column < Count ? lines.Current.Slice(cells[column].Start, cells[column].Length) : default;
    }

    [MethodImpl(Simd.Hot)]
    public override bool MoveNext()
    {
        while (lines.MoveNext())
        {
            Line = lines.Number;

            // A quote left open in a title must not swallow the data, so only a line that opens with data may go on.
            while (!Split(lines.Current) && Count > 1 && this[0] is [var first, ..] && char.IsDigit(first))
            {
                if (lines.Number - Line == MostLinesInCell || !lines.Extend())
                {
                    throw HrvException.AtLine(HrvError.CorruptFile, Line, "a quote opens here and never closes.");
                }
            }

            // A row of empty cells is layout, but a lone "" is a value that is missing.
            for (var column = 0; column < Count; column++)
            {
                if (cells[column].Length > 0 || (Count == 1 && lines.Current.IndexOf('"') >= 0))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public override void Dispose() => lines.Dispose();

    [MethodImpl(Simd.Inline)]
    private static bool IsBlank(char character) => character is <= ' ' or '\u00A0' or '\uFEFF' or '\u200B';

    [MethodImpl(Simd.Inline)]
    private bool IsDelimiter(char character) => character == delimiter || (delimiter == ' ' && character == '\t');

    /// <summary>Returns false if the line ends inside quotes.</summary>
    [MethodImpl(Simd.Hot)]
    private bool Split(ReadOnlySpan<char> line)
    {
        var closed = true;
        Count = 0;
        for (var at = 0; at <= line.Length; at++)
        {
            while (at < line.Length && IsBlank(line[at]) && (line[at] != delimiter || delimiter == ' '))
            {
                at++;
            }

            if (at >= line.Length && delimiter == ' ')
            {
                break;
            }

            var start = at;
            var quoted = at < line.Length && line[at] == '"';
            for (; at < line.Length && !(closed && IsDelimiter(line[at])); at++)
            {
                closed ^= quoted && line[at] == '"';
            }

            var end = at;
            while (end > start && (IsBlank(line[end - 1]) || (quoted && line[end - 1] == '"')))
            {
                end--;
            }

            while (quoted && start < end && (IsBlank(line[start]) || line[start] == '"'))
            {
                start++;
            }

            if (Count == cells.Length)
            {
                Array.Resize(ref cells, 2 * Count);
            }

            cells[Count++] = (start, end - start);
        }

        return closed;
    }
}
