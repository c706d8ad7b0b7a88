namespace HrvTools.Formats.Text;

/// <summary>
/// What a comma or a point means in one column of numbers. A cell such as 1,012 cannot tell by itself.
/// </summary>
internal sealed class NumberStyle
{
    private readonly char? decimalSign;
    private readonly bool isGrouped;

    public NumberStyle(IReadOnlyList<string> cells, IntervalUnit unit, char? statedSign = null, bool headedMs = false)
    {
        decimalSign = statedSign ?? EvidentDecimalSign(cells);
        isGrouped =
            decimalSign is null
            && SetsOffThousands(cells, headedMs, mayBeSmall: unit is IntervalUnit.Seconds or IntervalUnit.None);
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        NumberText.TryParse(
            cell,
            out value,
            isGrouped || (decimalSign is { } sign && cell.Length > 4 && cell[^4] != sign)
        );

    /// <summary>
    /// The sign in a number such as 992.5 or 1,093.8, which cannot be setting off thousands. The other sign then is.
    /// </summary>
    private static char? EvidentDecimalSign(IReadOnlyList<string> cells)
    {
        foreach (var cell in cells)
        {
            var at = cell.LastIndexOfAny(['.', ',']);
            var standsOnce = at >= 0 && cell.IndexOf(cell[at]) == at;
            if (standsOnce && !NumberText.MayBeGrouped(cell.AsSpan()) && NumberText.Parse(cell) is not null)
            {
                return cell[at];
            }
        }

        return null;
    }

    /// <summary>
    /// With no other sign to go by, 1,012 or 1.012 is over a thousand if it stands among whole hundreds or under a
    /// header in ms.
    /// </summary>
    private static bool SetsOffThousands(IReadOnlyList<string> cells, bool headedMs, bool mayBeSmall)
    {
        bool hundreds = headedMs;
        bool oneLeadingDigit = false;
        bool moreLeadingDigits = false;
        foreach (var cell in cells)
        {
            if (NumberText.MayBeGrouped(cell.AsSpan()))
            {
                oneLeadingDigit |= cell.Length == 5;
                moreLeadingDigits |= cell.Length > 5;
            }
            else if (NumberText.IsDigits(cell.AsSpan()))
            {
                // Among seconds or any signal, 120 beside 1.012 is more likely an outlier, and only 990 a neighbour.
                hundreds |= cell.Length == 3 && (!mayBeSmall || cell[0] >= '5');
            }
        }

        return hundreds && (oneLeadingDigit || !moreLeadingDigits);
    }
}
