using HrvTools.Formats.Tables;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

/// <summary>Finds what parts the cells of a text file.</summary>
internal static class Delimiters
{
    private const int LinesSampled = 2000;

    public static char Detect(InputFile file)
    {
        var lines = SampleLines(file);
        if (lines.Count > 0 && lines[0].Length == 5 && lines[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            return lines[0][4];
        }

        // Titles come first, so the later lines speak for the data.
        var withDigits = lines.FindAll(line => line.Any(char.IsDigit) && !Rows.IsComment(line.AsSpan()));
        var data = withDigits.Skip(withDigits.Count / 2).ToList();
        bool MostHave(char sign) => data.Count(line => line.IndexOf(sign) >= 0) * 2 > data.Count;
        foreach (var sign in "\t;|")
        {
            // A tab can be mere padding beside the real delimiter.
            if (MostHave(sign) && (sign != '\t' || !(MostHave(';') || data.TrueForAll(line => line.Contains(",\t")))))
            {
                return sign;
            }
        }

        // One column with a note beside a few of its values.
        if (
            data.Count(line => NumberText.Parse(line) is not null) * 2 > data.Count
            && withDigits.Select(SignBeforeNote).FirstOrDefault(sign => sign != default && !MostHave(sign))
                is not '\0'
                    and var beforeNote
        )
        {
            return beforeNote;
        }

        if (!MostHave(',') || file.Options.DecimalSeparator == ',' || data.TrueForAll(IsSpacedWithDecimalCommas))
        {
            return ' ';
        }

        var first = lines.FindIndex(line =>
            char.IsDigit(line[0]) && line.All(character => char.IsDigit(character) || character is ',' or '.' or '-')
        );
        return file.Options.DecimalSeparator == '.' || first < 0
            ? ','
            : JudgeComma(
                lines.FindAll(line => char.IsDigit(line[0]) && !line.Any(char.IsLetter)),
                lines.Take(first).LastOrDefault()
            );
    }

    /// <summary>The first lines, trimmed, with quoted cells reduced to one digit.</summary>
    private static List<string> SampleLines(InputFile file)
    {
        var sample = new List<string>();
        using var lines = file.OpenLines();
        for (
            var length = 0;
            sample.Count < LinesSampled && length < 1 << 20 && lines.MoveNext();
            length += lines.Current.Length
        )
        {
            var line = lines.Current.Trim([' ', '\uFEFF', '\0']).ToString();
            if (line.IndexOf('"') >= 0)
            {
                line = string.Concat(
                    line.Split('"')
                        .Select(
                            (part, i) =>
                                i % 2 == 0 ? part
                                : part.Any(char.IsDigit) ? "q0"
                                : "q"
                        )
                );
            }

            // The exponent of 8,12E-01 would hide that its comma stands between digits alone.
            if (line.IndexOfAny(['E', 'e']) is > 0 and var exponent && NumberText.Parse(line) is not null)
            {
                line = line[..exponent];
            }

            if (line.Trim().Length > 0)
            {
                sample.Add(line);
            }
        }

        return sample;
    }

    private static char SignBeforeNote(string line) =>
        line.IndexOfAny([',', ';', '\t']) is > 0 and var at
        && NumberText.Parse(line[..at]) is not null
        && line[(at + 1)..].TrimStart() is [var next, ..]
        && char.IsLetter(next)
            ? line[at]
            : default;

    private static bool IsSpacedWithDecimalCommas(string line)
    {
        var cells = line.Split([' '], StringSplitOptions.RemoveEmptyEntries);
        return cells.Length > 1
            && char.IsDigit(line[0])
            && cells.All(cell =>
                cell.IndexOf(',') < 0
                || (cell[0] != ',' && cell[^1] != ',' && (NumberText.Parse(cell) is not null || TimeText.IsTime(cell)))
            )
            && cells.Any(cell => NumberText.Parse(cell) is not null);
    }

    /// <summary>Decides from all the lines whether 0,812 is two cells or one number.</summary>
    private static char JudgeComma(List<string> data, string? header)
    {
        var rows = data.ConvertAll(line => line.Split(','));
        var pairs = rows.FindAll(cells =>
            cells.Length == 2 && NumberText.IsDigits(cells[0].AsSpan()) && NumberText.IsDigits(cells[1].AsSpan())
        );
        if (pairs.Count * 2 <= rows.Count(cells => cells.Length > 1))
        {
            // In 1,012.5 among values such as 987.5 the comma sets off thousands.
            return rows.Exists(cells => cells.Length == 1) && data.TrueForAll(line => NumberText.Parse(line) >= 100)
                ? ' '
                : ',';
        }

        // In "RR, ms" the comma is prose: it has a space after it, and the data's commas have none.
        var names = header?.Split(',') is [_, [not ' ', ..] or ""] two ? two : [];
        if (
            names.Length == 2
            && names.All(name =>
                name.Length == 0 || name[0] == 'q' || ColumnName.Parse(name).Role != ColumnRole.Unknown
            )
        )
        {
            return ',';
        }

        double[] left = [.. pairs.Select(cells => NumberText.Parse(cells[0]) ?? 0)];
        double[] right = [.. pairs.Select(cells => NumberText.Parse(cells[1]) ?? 0)];
        var steps = Sample.Steps(left);
        var padded = pairs.Exists(cells => cells[1].Length > 1 && cells[1][0] == '0');
        if (
            !padded
            && steps.Length > 1
            && (steps.All(step => step == 1) || IsClockOf(steps, right) || IsRateOf(left, right))
        )
        {
            return ',';
        }

        // One digit up to 3, with no 4 to 9 anywhere, is as likely a beat flag as a tenth.
        if (!padded && left.Min() >= 10 && right.Max() is > 0 and <= 3 && rows.TrueForAll(cells => cells.Length == 2))
        {
            if (names.Length != 2)
            {
                throw new HrvException(
                    HrvError.AmbiguousInput,
                    $"{NumberText.Quote(data[0].AsSpan())} could be one number with a decimal comma, "
                        + $"or an interval and a flag. Give -DecimalSeparator ',' or -Delimiter ','."
                );
            }

            return ',';
        }

        // Decimals spread over their whole range. Digits that keep to a narrow band beside a varied number are a
        // column.
        var width = pairs.Max(cells => cells[1].Length);
        var narrow =
            right.Length >= 20
            && width > 1
            && right.Min() >= Math.Pow(10, width - 1) * 0.3
            && Sample.StandardDeviation(right) < 0.25 * right.Average();
        return !padded && left.Max() - left.Min() > 3 && (narrow || names.Length == 2) ? ',' : ' ';
    }

    private static bool IsClockOf(double[] steps, double[] values) =>
        steps
            .Where((step, i) => step >= 30 && (Math.Abs(step - values[i]) <= 2 || Math.Abs(step - values[i + 1]) <= 2))
            .Count() * 2
        > steps.Length;

    private static bool IsRateOf(double[] left, double[] right) =>
        left.Where((value, i) => Math.Abs(value * right[i] / 60000 - 1) < 0.1).Count() * 10 > left.Length * 8;
}
