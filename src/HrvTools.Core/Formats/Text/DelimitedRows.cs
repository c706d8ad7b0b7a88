using System.Runtime.CompilerServices;
using HrvTools.Formats.Tables;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

/// <summary>
/// Splits lines into cells, as in RFC 4180. A space as the delimiter stands for any run of white space.
/// </summary>
internal sealed class DelimitedRows(TextLines lines, char delimiter) : Rows
{
    private const int MostLinesInCell = 100;
    private const int MostNumberLines = 2;

    private (int Start, int Length, bool IsQuoted)[] cells = new (int, int, bool)[16];

    public override bool SplitsOnSpace => delimiter == ' ';

    public override string Text => lines.Current.ToString();

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(Simd.Hot)]
        get
        {
            var (start, length, isQuoted) = column < Count ? cells[column] : default;
            var text = lines.Current.Slice(start, length);
            return isQuoted && text.IndexOf('"') >= 0 ? text.ToString().Replace("\"\"", "\"").AsSpan() : text;
        }
    }

    [MethodImpl(Simd.Hot)]
    public override bool MoveNext()
    {
        while (lines.MoveNext())
        {
            Line = lines.Number;

            if (!Split(lines.Current) && !IsComment(this[0]))
            {
                CloseQuote();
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

    /// <summary>A quoted cell may span lines. A stray quote must not swallow the rows up to another one.</summary>
    private void CloseQuote()
    {
        var end = lines.End;
        var opensWithData = Count > 1 && this[0] is [>= '0' and <= '9', ..];
        var numberLines = 0;
        for (var known = lines.Current.Length; lines.Number - Line < MostLinesInCell && lines.Extend(); )
        {
            var added = lines.Current[known..].TrimStart().ToString();
            known = lines.Current.Length;
            numberLines +=
                NumberText.Parse(added.Split(delimiter)[0]) is not null || DateText.IsTime(added.Split(delimiter)[0])
                    ? 1
                    : 0;
            var afterQuote = added.Replace("\"\"", "").Split('"').ElementAtOrDefault(1)?.TrimEnd(' ');
            if (numberLines > MostNumberLines || afterQuote is [var next, ..] && !IsDelimiter(next) && next != ' ')
            {
                break;
            }

            if (Split(lines.Current))
            {
                return;
            }
        }

        lines.End = opensWithData
            ? throw HrvError.CorruptFile.AtLine(Line, "a quote opens here and never closes.")
            : end;
        Split(lines.Current);
    }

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

            var quoted = at < line.Length && line[at] == '"';
            var start = quoted ? at + 1 : at;
            for (; at < line.Length && !(closed && IsDelimiter(line[at])); at++)
            {
                closed ^= quoted && line[at] == '"';
            }

            var end = TrimEnd(line, start, at);
            if (quoted && closed && end > start && line[end - 1] == '"')
            {
                end = TrimEnd(line, start, end - 1);
            }

            while (start < end && IsBlank(line[start]))
            {
                start++;
            }

            if (Count == cells.Length)
            {
                Array.Resize(ref cells, 2 * Count);
            }

            cells[Count++] = (start, end - start, quoted);
        }

        return closed;
    }

    [MethodImpl(Simd.Inline)]
    private static int TrimEnd(ReadOnlySpan<char> line, int start, int end)
    {
        while (end > start && IsBlank(line[end - 1]))
        {
            end--;
        }

        return end;
    }
}
