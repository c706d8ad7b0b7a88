using HrvTools.Formats.Tables;

namespace HrvTools.Formats.Text;

/// <summary>
/// Finds what parts the cells of a text file. A space stands for any white space, and so for a single column.
/// </summary>
internal sealed class Delimiters
{
    private const int LinesSampled = 2000;
    private const int CharactersSampled = 1 << 20;

    private readonly InputFile file;
    private readonly List<string> lines = [];
    private readonly List<string> withDigits;
    private readonly List<string> data;

    private Delimiters(InputFile file)
    {
        this.file = file;
        using var text = file.OpenLines();
        for (
            var length = 0;
            lines.Count < LinesSampled && length < CharactersSampled && text.MoveNext();
            length += text.Current.Length
        )
        {
            var line = Simplified(text.Current.Trim([' ', '\uFEFF', '\0']).ToString());
            if (line.Trim().Length > 0)
            {
                lines.Add(line);
            }
        }

        // Titles come first, so the later lines speak for the data.
        withDigits = lines.FindAll(line => line.Any(char.IsDigit) && !Rows.IsComment(line.AsSpan()));
        data = [.. withDigits.Skip(withDigits.Count / 2)];
    }

    private Func<char?>[] Rules =>
        [SepLine, CommasInHeader, Tab, SemicolonOrBar, SignBeforeNotes, NoPartingComma, Comma];

    /// <summary>The user's choice, or else what the numbers show.</summary>
    public static char Detect(InputFile file) =>
        file.Options.Delimiter ?? file.Rules.First(new Delimiters(file).Rules)!.Value;

    /// <summary>A waveform has no titles that hold a comma. Under two names, 512,300 is two samples.</summary>
    public static char OfSamples(InputFile file)
    {
        var rows = Under(file, ',').Rows;
        var first = rows.FindIndex(row => row[0] is ['-' or (>= '0' and <= '9'), ..]);
        var hasNames =
            first > 0
            && rows[first].Text.IndexOfAny([';', '\t', '|', ' ']) < 0
            && rows[first - 1].Cells is [_, _, ..] names
            && names.Length == rows[first].WrittenWidth
            && names.All(name => char.IsLetter(name.FirstOrDefault()))
            && !rows[first - 1].Text.Contains(", ");
        return hasNames ? file.Options.Delimiter ?? ',' : Detect(file);
    }

    /// <summary>The sign that gives the widest header, one with a landmark first. Null if none parts it.</summary>
    public static char? OfHeader(InputFile file, string[] landmarks, bool needsLandmark)
    {
        var widest = "\t;,|"
            .Select(sign => (Sign: sign, Layout: Under(file, sign)))
            .Select(one =>
                (
                    one.Sign,
                    HasLandmark: one.Layout.HeaderWith(landmarks) is not null,
                    Width: one.Layout.Header(landmarks)?.Cells.Length
                )
            )
            .OrderByDescending(one => (one.HasLandmark, one.Width))
            .First();
        return widest.Width > 1 && (widest.HasLandmark || !needsLandmark) ? widest.Sign : null;
    }

    private static TableLayout Under(InputFile file, char sign) =>
        new(() => new DelimitedRows(file.OpenLines(), sign), TableLayout.TopRows);

    /// <summary>
    /// Quoted cells shrink to q or q0, and a lone number loses its exponent, so that 8,12E-01 shows a comma between
    /// digits.
    /// </summary>
    private static string Simplified(string line)
    {
        static string Shrunk(string quoted) => quoted.Any(char.IsDigit) ? "q0" : "q";
        if (line.IndexOf('"') >= 0)
        {
            line = string.Concat(line.Split('"').Select((part, i) => i % 2 == 0 ? part : Shrunk(part)));
        }

        var exponent = line.IndexOfAny(['E', 'e']);
        return exponent > 0 && NumberText.Parse(line) is not null ? line[..exponent] : line;
    }

    private static char? SignBeforeNote(string line)
    {
        var at = line.IndexOfAny([',', ';', '\t']);
        var followsNumber = at > 0 && NumberText.Parse(line[..at]) is not null;
        return followsNumber && char.IsLetter(line[(at + 1)..].TrimStart().FirstOrDefault()) ? line[at] : null;
    }

    private static bool IsSpacedWithDecimalCommas(string line)
    {
        static bool IsDecimal(string cell) =>
            cell is [not ',', .., not ','] && (NumberText.Parse(cell) is not null || DateText.IsTime(cell));
        var cells = line.Split([' '], StringSplitOptions.RemoveEmptyEntries);
        var holdsNumbers =
            cells.Length > 1 && char.IsDigit(line[0]) && cells.Any(cell => NumberText.Parse(cell) is not null);
        return holdsNumbers && cells.All(cell => cell.IndexOf(',') < 0 || IsDecimal(cell));
    }

    private bool MostHave(char? sign) => data.Count(line => line.IndexOf(sign!.Value) >= 0) * 2 > data.Count;

    private char? SepLine() =>
        lines is [{ Length: 5 } first, ..] && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            ? first[4]
            : null;

    /// <summary>A header such as time,hr,rr settles it, whatever parts the intervals within a cell.</summary>
    private char? CommasInHeader()
    {
        var header = lines.FirstOrDefault() ?? "";
        var roles = header.Split(',').Take(10).Select(name => ColumnName.Parse(name).Role).ToList();
        var namesPacket = roles.Contains(ColumnRole.Interval) && roles.Contains(ColumnRole.Time);
        var hasOnlyCommas = header.IndexOfAny([';', '|', '\t']) < 0 && !header.Contains(", ");
        return namesPacket && hasOnlyCommas && data.TrueForAll(line => line.Split(',').Length == roles.Count)
            ? ','
            : null;
    }

    /// <summary>A tab can be mere padding beside the real delimiter.</summary>
    private char? Tab() =>
        MostHave('\t') && !MostHave(';') && !data.TrueForAll(line => line.Contains(",\t")) ? '\t' : null;

    private char? SemicolonOrBar() => Array.Find<char?>([';', '|'], MostHave);

    /// <summary>One column with a note beside a few of its values.</summary>
    private char? SignBeforeNotes() =>
        data.Count(line => NumberText.Parse(line) is not null) * 2 > data.Count
            ? withDigits.Select(SignBeforeNote).FirstOrDefault(sign => sign is not null && !MostHave(sign))
            : null;

    private char? NoPartingComma() =>
        !MostHave(',') || file.Options.DecimalSeparator == ',' || data.TrueForAll(IsSpacedWithDecimalCommas)
            ? ' '
            : null;

    private char? Comma()
    {
        static bool IsPlain(string line) =>
            char.IsDigit(line[0]) && line.All(sign => char.IsDigit(sign) || sign is ',' or '.' or '-');
        var first = lines.FindIndex(IsPlain);
        if (file.Options.DecimalSeparator == '.' || first < 0)
        {
            return ',';
        }

        var numbers = lines.FindAll(line => char.IsDigit(line[0]) && !line.Any(char.IsLetter));
        return file.Rules.First(new CommaRules(numbers, lines.Take(first).LastOrDefault()).All) == true ? ',' : ' ';
    }
}
