using System.Text;
using System.Xml;

namespace HrvTools.Formats.Containers;

/// <summary>
/// The start tags of XML that no conforming parser takes, because an attribute is doubled or a value holds a bare
/// ampersand or angle bracket. Tags must still be whole and nest rightly. Entities are left as they are written.
/// </summary>
internal sealed class LenientTags(TextReader text, int longestTag) : IDisposable
{
    private readonly char[] block = new char[16384];
    private readonly Stack<string> open = [];
    private readonly StringBuilder name = new();
    private readonly StringBuilder attributes = new();
    private readonly List<(int Start, int ValueStart, int End)> places = [];
    private int position;
    private int filled;
    private int line = 1;

    public string Name { get; private set; } = "";

    /// <summary>The elements that are open, this one included unless it is empty.</summary>
    public int OpenElements => open.Count;

    public bool IsEmptyElement { get; private set; }

    /// <summary>The first attribute of this name.</summary>
    public string? this[string attribute]
    {
        get
        {
            foreach (var (start, valueStart, end) in places)
            {
                var length = valueStart - start;
                if (length == attribute.Length && attributes.ToString(start, length) == attribute)
                {
                    return attributes.ToString(valueStart, end - valueStart);
                }
            }

            return null;
        }
    }

    /// <summary>Moves to the next start tag, or gives false once only so many elements are left open.</summary>
    public bool MoveNext(int untilOpen = 0)
    {
        while (Name.Length == 0 || open.Count > untilOpen)
        {
            while (Next() != '<') { }
            var first = Next();
            if (first is '!' or '?')
            {
                SkipRemark(first);
            }
            else if (first != '/')
            {
                ReadStartTag(first);
                return true;
            }
            else if (SkipSpace(ReadName(Next(), name.Clear())) != '>' || name.ToString() != open.Pop())
            {
                throw Damage("An end tag does not match its start tag.");
            }
        }

        return false;
    }

    public void Dispose() => text.Dispose();

    private void ReadStartTag(char first)
    {
        var next = SkipSpace(ReadName(first, name.Clear()));
        Name = name.ToString();
        attributes.Clear();
        places.Clear();
        while (next is not ('/' or '>'))
        {
            ReadAttribute(next);
            next = SkipSpace(Next());
        }

        IsEmptyElement = next == '/';
        SafeXml.RequireDepth(open.Count);
        if (!IsEmptyElement)
        {
            open.Push(Name);
        }
        else if (Next() != '>')
        {
            throw Damage("A tag is not closed.");
        }
    }

    private void ReadAttribute(char first)
    {
        var start = attributes.Length;
        var hasEquals = SkipSpace(ReadName(first, attributes)) == '=';
        var quote = SkipSpace(Next());
        if (!hasEquals || quote is not ('"' or '\''))
        {
            throw Damage("An attribute has no quoted value.");
        }

        var valueStart = attributes.Length;
        for (var next = Next(); next != quote; next = Next())
        {
            if (attributes.Append(next).Length > longestTag)
            {
                throw MarkupText.TooLong(longestTag);
            }
        }

        places.Add((start, valueStart, attributes.Length));
    }

    /// <summary>Gives the character after the name.</summary>
    private char ReadName(char next, StringBuilder target)
    {
        var start = target.Length;
        for (; char.IsLetterOrDigit(next) || next is '_' or '-' or ':' or '.'; next = Next())
        {
            target.Append(next);
        }

        return target.Length > start ? next : throw Damage("A name is missing in a tag.");
    }

    /// <summary>Passes a comment, a CDATA section or a processing instruction.</summary>
    private void SkipRemark(char first)
    {
        var (closer, needed) = (first, Next()) switch
        {
            ('?', _) => ('?', 1),
            (_, '-') => ('-', 2),
            (_, '[') => (']', 2),
            _ => throw Damage("A declaration stands among the data."),
        };
        var run = 0;
        for (var next = Next(); next != '>' || run < needed; next = Next())
        {
            run = next == closer ? run + 1 : 0;
        }
    }

    private char SkipSpace(char next)
    {
        while (next <= ' ')
        {
            next = Next();
        }

        return next;
    }

    private char Next()
    {
        if (position == filled)
        {
            position = 0;
            filled = text.Read(block, 0, block.Length) is > 0 and var read
                ? read
                : throw Damage("It ends inside an element.");
        }

        var next = block[position++];
        line += next == '\n' ? 1 : 0;
        return next;
    }

    private XmlException Damage(string cause) => new(cause, null, line, 1);
}
