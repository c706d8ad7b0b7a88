using HrvTools.Formats.Tables;
using HrvTools.Numerics;

namespace HrvTools.Formats.Text;

/// <summary>
/// Decides from all the lines whether 0,812 is two cells (true) or one number. Where no rule answers, it is one.
/// </summary>
internal sealed class CommaRules
{
    private readonly List<string> lines;
    private readonly List<string[]> rows;
    private readonly List<string[]> pairs;
    private readonly string[] names;
    private readonly double[] left;
    private readonly double[] right;

    public CommaRules(List<string> lines, string? header)
    {
        this.lines = lines;
        rows = lines.ConvertAll(line => line.Split(','));
        pairs = rows.FindAll(cells => cells.Length == 2 && cells.All(cell => NumberText.IsDigits(cell.AsSpan())));
        left = [.. pairs.Select(cells => NumberText.Parse(cells[0]) ?? 0)];
        right = [.. pairs.Select(cells => NumberText.Parse(cells[1]) ?? 0)];

        // In "RR, ms" the comma is prose: it has a space after it, and the data's commas have none.
        names = header?.Split(',') is [_, [not ' ', ..] or ""] two ? two : [];
    }

    public Func<bool?>[] All =>
        [NotPairsOfDigits, TwoKnownNames, LeadingZeros, RelatedColumns, FlagOrTenth, NarrowBand];

    private bool HasTwoNames => names.Length == 2;

    /// <summary>In 1,012.5 among values such as 987.5 the comma sets off thousands.</summary>
    private bool? NotPairsOfDigits()
    {
        var setsOffThousands =
            rows.Exists(cells => cells.Length == 1) && lines.TrueForAll(line => NumberText.Parse(line) >= 100);
        return pairs.Count * 2 <= rows.Count(cells => cells.Length > 1) ? !setsOffThousands : null;
    }

    private bool? TwoKnownNames() =>
        HasTwoNames && names.All(name => name is "" or ['q', ..] || ColumnName.Parse(name).Role != ColumnRole.Unknown)
            ? true
            : null;

    private bool? LeadingZeros() => pairs.Exists(cells => cells[1] is ['0', _, ..]) ? false : null;

    /// <summary>A count, a clock or a heart rate beside the intervals.</summary>
    private bool? RelatedColumns()
    {
        var steps = Sample.Steps(left);
        bool IsInterval(double step, int i) =>
            step >= 30 && Math.Min(Math.Abs(step - right[i]), Math.Abs(step - right[i + 1])) <= 2;
        var isClock = steps.Where(IsInterval).Count() * 2 > steps.Length;
        var isRate =
            left.Where((value, i) => Math.Abs(value * right[i] / 60000 - 1) < 0.1).Count() * 10 > left.Length * 8;
        var isCount = steps.All(step => step == 1);
        return steps.Length > 1 && (isCount || isClock || isRate) ? true : null;
    }

    /// <summary>One digit up to 3, with no 4 to 9 anywhere, is as likely a beat flag as a tenth.</summary>
    private bool? FlagOrTenth()
    {
        if (left.Min() < 10 || right.Max() is 0 or > 3 || rows.Exists(cells => cells.Length != 2))
        {
            return null;
        }

        return HasTwoNames
            ? true
            : throw HrvError.AmbiguousInput.Because(
                $"{NumberText.Quote(lines[0].AsSpan())} could be one number with a decimal comma, "
                    + $"or an interval and a flag. Give -DecimalSeparator ',' or -Delimiter ','.",
                parameter: "DecimalSeparator"
            );
    }

    /// <summary>
    /// Decimals spread over their whole range. Digits that keep to a narrow band beside a varied number are a column.
    /// </summary>
    private bool? NarrowBand()
    {
        var width = pairs.Max(cells => cells[1].Length);
        var staysHigh = width > 1 && right.Min() >= Math.Pow(10, width - 1) * 0.3;
        var isNarrow = right.Length >= 20 && staysHigh && Sample.StandardDeviation(right) < 0.25 * right.Average();
        return left.Max() - left.Min() > 3 && (isNarrow || HasTwoNames) ? true : null;
    }
}
