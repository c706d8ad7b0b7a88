namespace HrvTools;

/// <summary>What a comma or a point means in one column of numbers. A cell such as 1,012 cannot tell by itself.</summary>
internal sealed class NumberStyle
{
    private readonly char? decimalSign;
    private readonly bool isGrouped;

    public NumberStyle(IReadOnlyList<string> cells, char? statedSign = null, bool inMilliseconds = false)
    {
        decimalSign = statedSign ?? EvidentDecimalSign(cells);
        isGrouped = decimalSign is null && SetsOffThousands(cells, inMilliseconds);
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        NumberText.TryParse(cell, out value, isGrouped || (decimalSign is { } sign && cell.Length > 4 && cell[^4] != sign));

    /// <summary>The sign in a number such as 992.5 or 1,093.8, which cannot be setting off thousands. The other sign then is.</summary>
    private static char? EvidentDecimalSign(IReadOnlyList<string> cells)
    {
        foreach (var cell in cells)
        {
            if (
                cell.LastIndexOfAny(['.', ',']) is >= 0 and var at
                && cell.IndexOf(cell[at]) == at
                && !NumberText.MayBeGrouped(cell.AsSpan())
                && NumberText.Parse(cell) is not null
            )
            {
                return cell[at];
            }
        }

        return null;
    }

    /// <summary>With no other sign to go by, 1,012 or 1.012 is over a thousand if it stands among whole hundreds or under a header in ms.</summary>
    private static bool SetsOffThousands(IReadOnlyList<string> cells, bool inMilliseconds)
    {
        bool hundreds = inMilliseconds,
            oneLeadingDigit = false,
            moreLeadingDigits = false;
        foreach (var cell in cells)
        {
            if (NumberText.MayBeGrouped(cell.AsSpan()))
            {
                oneLeadingDigit |= cell.Length == 5;
                moreLeadingDigits |= cell.Length > 5;
            }
            else if (NumberText.IsDigits(cell.AsSpan()))
            {
                hundreds |= cell.Length == 3;
            }
        }

        return hundreds && (oneLeadingDigit || !moreLeadingDigits);
    }
}
