using System.Text;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Research;

/// <summary>The annotations of a WFDB annotation file, one at a time.</summary>
internal sealed class WfdbAnnotations(Stream stream, Workers workers)
{
    private const int Comment = 22;
    private const int LastAnnotationCode = 49;
    private const int Skip = 59;
    private const int Sub = 61;
    private const int Chan = 62;
    private const int Aux = 63;
    private const string RateNote = "## time resolution:";

    // By code. A space is an annotation that is not a beat.
    private const string Symbols = " NLRaVFJASEj/Q           B    ?   en  f  r";

    private readonly byte[] text = new byte[1024];
    private readonly char[] symbols = Symbols.PadRight(LastAnnotationCode + 1).ToCharArray();
    private int? nextWord;
    private bool definesCodes;

    public long Tick { get; private set; }

    public int Channel { get; private set; }

    public int Code { get; private set; }

    public int Subtype { get; private set; }

    public string Text { get; private set; } = "";

    public char? BeatLabel => symbols[Code] == ' ' ? null : symbols[Code];

    /// <summary>The file's own tick rate, which overrides its header's.</summary>
    public double? TicksPerSecond { get; private set; }

    /// <summary>Whether the reading stopped at the end mark, and not at a cut or a code that does not exist.</summary>
    public bool EndedWell { get; private set; }

    public bool MetUnknownCode { get; private set; }

    public bool MoveNext()
    {
        for (var word = NextWord(); word >= 0; word = NextWord())
        {
            workers.ThrowIfStopped();
            nextWord = null;
            var type = word >> 10;
            var value = word & 1023;
            switch (type)
            {
                case 0 when value == 0:
                    EndedWell = true;
                    return false;
                case <= LastAnnotationCode:
                    Tick += value;
                    (Code, Subtype, Text) = (type, 0, "");
                    ReadFields();
                    return true;
                case < Skip:
                    MetUnknownCode = true;
                    return false;
                case Skip:
                    Tick += ReadWord() << 16 | ReadWord();
                    break;
                default:
                    nextWord = word;
                    ReadFields();
                    break;
            }
        }

        return false;
    }

    /// <summary>
    /// An annotation's channel and text follow it, so the first word after them is kept for the next call.
    /// </summary>
    private void ReadFields()
    {
        for (nextWord ??= ReadWord(); nextWord >> 10 > Skip; nextWord = ReadWord())
        {
            workers.ThrowIfStopped();
            var type = nextWord.Value >> 10;
            var value = nextWord.Value & 1023;
            Channel = type == Chan ? value : Channel;
            Subtype = type == Sub ? value : Subtype;
            if (type == Aux)
            {
                var length = Math.Min(value, InputFile.Fill(stream, text, value + value % 2));
                Text = Encoding.ASCII.GetString(text, 0, length).TrimEnd('\0');
                if (Code == Comment && Tick == 0)
                {
                    ReadDefinition(Text);
                }
            }
        }
    }

    /// <summary>Comments at time 0 give the tick rate, or a code's symbol as "42 V a description".</summary>
    private void ReadDefinition(string note)
    {
        if (note.StartsWith(RateNote, StringComparison.Ordinal))
        {
            TicksPerSecond = NumberText.Parse(note[RateNote.Length..]);
        }
        else if (note.StartsWith("## ", StringComparison.Ordinal))
        {
            definesCodes = note.StartsWith("## annotation type definitions", StringComparison.Ordinal);
        }
        else if (definesCodes && note.Split(' ', '\t') is [var number, var symbol, ..])
        {
            Define(NumberText.Parse(number), symbol);
        }
    }

    private void Define(double? code, string symbol)
    {
        if (code is >= 1 and <= LastAnnotationCode)
        {
            var isBeat = symbol.Length == 1 && Beat.Labels.Contains(symbol);
            symbols[(int)code] = isBeat ? symbol[0] : ' ';
        }
    }

    private int NextWord() => nextWord ?? ReadWord();

    /// <summary>Negative once the bytes run out.</summary>
    private int ReadWord() => stream.ReadByte() | stream.ReadByte() << 8;
}
