using System.Globalization;

namespace HrvTools.Formats.Tables;

/// <summary>Picks one column of several, or says what would.</summary>
internal static class ColumnSearch
{
    /// <summary>By its whole header, else by its number from 1, else by its header without the unit.</summary>
    public static TableColumn Named(TableColumn[] columns, string wanted, string parameter)
    {
        var matches = Array.FindAll(columns, column => column.IsHeaded(wanted.Trim()));
        if (matches.Length == 0)
        {
            matches = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? Array.FindAll(columns, column => column.Index == number - 1)
                : Array.FindAll(columns, column =>
                    column.Name.Bare.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
                );
        }

        return matches is [var only]
            ? only
            : throw new HrvException(
                matches.Length == 0 ? HrvError.ColumnNotFound : HrvError.AmbiguousInput,
                $"{parameter} '{wanted}' matches {matches.Length} columns. Give a name or a number from 1: "
                    + $"{string.Join(", ", columns.Take(20))}."
            );
    }

    /// <summary>A real clock comes first: a running sum of the intervals beside it would show no gap.</summary>
    public static TableColumn? Clock(TableColumn[] columns, IEnumerable<TableColumn> candidates, ImportOptions options)
    {
        if (options.Unit == IntervalUnit.None || "None".Equals(options.TimeColumn, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var clocks = candidates.Where(column => column.IsClock).ToList();
        var headed = clocks.FindAll(column => column.Role == ColumnRole.Time);
        var real = clocks.Find(column =>
            column.HoldsClockTimes || (headed.Contains(column) && column.Numbers[0] > 1e8)
        );
        return options.TimeColumn is { } wanted
            ? Named(columns, wanted, "-TimeColumn")
            : real ?? headed.Concat(clocks).FirstOrDefault();
    }

    /// <summary>The one that agrees with the clock, or the better of two that say the same.</summary>
    public static TableColumn TheOnly(TableColumn[] candidates, TableColumn? clock = null)
    {
        if (candidates.Length > 1 && clock is not null)
        {
            var agreeing = Array.FindAll(candidates, column => ClockFit.Best(column, clock, new())?.IsExact == true);
            candidates = agreeing.Length > 0 ? agreeing : candidates;
        }

        var layoutAdvice =
            candidates.Length > 2 ? " If the intervals run on along each line, write them one a line." : "";
        return candidates switch
        {
            [] => throw HrvError.NoIntervals.Because(
                "No column holds a signal. Name one with -Column.",
                parameter: "Column"
            ),
            [var only] => only,
            [var a, var b] when DifferOnlyInUnit(a, b) => a,
            [var a, var b] when AreIntervalsAndRates(a, b) => MayBeRate(a) ? b : a,
            _ => throw HrvError.AmbiguousInput.Because(
                $"The intervals could be in column {string.Join(" or ", candidates.Take(8))}. "
                    + $"Choose with -Column.{layoutAdvice}",
                parameter: "Column"
            ),
        };
    }

    private static bool DifferOnlyInUnit(TableColumn a, TableColumn b)
    {
        var factor = Math.Pow(1000, Math.Round(Math.Log(a.Typical / b.Typical, 1000)));
        return !a.Values.Where((value, row) => Math.Abs(value / b.Values[row] / factor - 1) > 1e-9).Any();
    }

    private static bool AreIntervalsAndRates(TableColumn a, TableColumn b)
    {
        var larger = Math.Max(a.Numbers.Average(), b.Numbers.Average());
        return a.Mirrors(b) && MayBeRate(a) != MayBeRate(b) && larger is < 220 or > 450;
    }

    private static bool MayBeRate(TableColumn column) => column.Typical is >= 10 and <= 220;
}
