using HrvTools.Formats.Text;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Says what was seen in the table and not used, and refuses values that cannot be trusted.</summary>
internal sealed class ChoiceChecks(TableColumn[] columns, ColumnChoice choice, ImportOptions options)
{
    public Func<Note?>[] All => [TwoIntervalsInCell, SmallCodes, UnreadClock, UnknownFlagCodes];

    /// <summary>
    /// A cell such as 892,882 among whole numbers is more likely two intervals of one packet than a number with
    /// decimals.
    /// </summary>
    private Note? TwoIntervalsInCell()
    {
        static bool IsPair(string cell) =>
            cell.Split(',') is [{ Length: >= 3 } left, { Length: >= 3 } right] && NumberText.AreAlike(left, right);
        var cells = options.DecimalSeparator is null ? choice.Value?.Cells ?? [] : [];
        var split = Array.FindAll(cells, cell => cell.IndexOf(',') >= 0);
        var areFew = split.Length > 0 && split.Length * 2 < cells.Length;
        return areFew && Array.TrueForAll(split, IsPair)
            ? throw HrvError.AmbiguousInput.Because(
                $"{NumberText.Quote(split[0].AsSpan())} could be two intervals or one with decimals. "
                    + $"Write one interval a row, or give -DecimalSeparator ','.",
                parameter: "DecimalSeparator"
            )
            : null;
    }

    private Note? SmallCodes()
    {
        var areCodes =
            choice.Value is { HoldsSmallCodes: true } values
            && values.Numbers.Where(value => value > 0).Distinct().Count() > 1;
        return areCodes && !options.StatesUnit
            ? throw NotBeats.Refusal(
                $"Column {choice.Value} holds small whole numbers, such as sleep stages.",
                "For another signal, give -Unit None.",
                parameter: "Unit"
            )
            : null;
    }

    private Note? UnreadClock()
    {
        // A spreadsheet turns Unix times into 1.7E+12, which are all alike.
        static bool Varies(string[] cells) => cells.Distinct().Count() > 2 || cells.Any(cell => cell.Contains("E+"));
        var lacksClock = choice.Time is null && options is { TimeColumn: null, Unit: not IntervalUnit.None };
        var times = columns.Where(column => column != choice.Value && column.Role == ColumnRole.Time);
        return lacksClock && times.FirstOrDefault(column => Varies(column.Cells)) is { } unread
            ? new("Clock", $"Column {unread} could not be read as rising times, so it was not used to find gaps.")
            : null;
    }

    private Note? UnknownFlagCodes() =>
        choice.Flag is { HoldsOtherCodes: true } flag
            ? new(
                "Flags",
                $"Column {flag} was not read as beat labels: 0 should mean normal, and most rows have another code."
            )
            : null;
}
