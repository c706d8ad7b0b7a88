using System.Globalization;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>Which columns to read. With no value column, the time column holds beat times.</summary>
internal sealed record ColumnChoice(TableColumn? Value, TableColumn? Time, TableColumn? Flag)
{
    /// <summary>A column that marks artefacts, beside the labels in <see cref="Flag"/>.</summary>
    public TableColumn? Overrule { get; private init; }

    public static ColumnChoice For(TableColumn[] columns, ImportOptions options)
    {
        var value = options.Column is null ? null : Find(columns, options.Column, "-Column");
        var doubts = Array.Find(columns, column => column.Role is ColumnRole.Offline or ColumnRole.Unreliable);
        var symbols = Array.Find(columns, column =>
            column != value
            && column.Role is ColumnRole.Label or ColumnRole.Index or ColumnRole.Unknown
            && column.HoldsBeatSymbols
        );
        var codes = Array.Find(columns, column =>
            column != value && column.Role == ColumnRole.Label && column.IsNumeric && column.HoldsSmallCodes
        );
        return doubts?.Role == ColumnRole.Unreliable && symbols is not null
            ? For(columns, value, symbols, options) with
            {
                Overrule = doubts,
            }
            : For(columns, value, doubts ?? symbols ?? codes, options);
    }

    private static ColumnChoice For(TableColumn[] columns, TableColumn? value, TableColumn? flag, ImportOptions options)
    {
        var numeric = Array.FindAll(columns, column => column.IsNumeric && column != flag);
        if (options.Unit == IntervalUnit.None)
        {
            return new(
                value
                    ?? TheOnly(
                        numeric.Length == 1
                            ? numeric
                            : Array.FindAll(numeric, column => !column.Counts && !IsClock(column))
                    ),
                null,
                null
            );
        }

        var time =
            options.TimeColumn is null ? FindClock(Array.FindAll(numeric, column => column != value))
            : options.TimeColumn.Equals("None", StringComparison.OrdinalIgnoreCase) ? null
            : Find(columns, options.TimeColumn, "-TimeColumn");
        if (value is not null)
        {
            return value.Role != ColumnRole.Interval && HoldsBeatTimes(value, options)
                ? new(null, value, flag)
                : new(value, time, flag);
        }

        var named = Array.FindAll(numeric, column => column != time && column.Role == ColumnRole.Interval);
        if (
            named.Length == 0
            && flag?.Role == ColumnRole.Offline
            && Array.Find(numeric, column => column.Name.Text.Equals("duration", StringComparison.OrdinalIgnoreCase))
                is { } polarFlow
        )
        {
            return new(polarFlow, null, flag);
        }

        LookAlikes.RefuseSummary(columns, namesIntervals: named.Length > 0);
        if (named.Length > 0)
        {
            var only = TheOnly(named, time);
            return only.Steps.Length >= 10 && HoldsBeatTimes(only, options)
                ? new(null, only, flag)
                : new(only, time, flag);
        }

        LookAlikes.RefuseWaveform(columns);
        return ByValues(numeric, time, flag, options);
    }

    /// <summary>The choice where no header names the intervals.</summary>
    private static ColumnChoice ByValues(
        TableColumn[] numeric,
        TableColumn? time,
        TableColumn? flag,
        ImportOptions options
    )
    {
        var unnamed = Array.FindAll(numeric, column =>
            column != time
            && column.Role is ColumnRole.Unknown or ColumnRole.Index
            && !column.HoldsClockTimes
            && !column.Counts
            && !(column.Role == ColumnRole.Index && HoldsBeatTimes(column, options))
            && (
                numeric.Length == 1
                || (column.Role == ColumnRole.Unknown && !column.HoldsSmallCodes && !IsClock(column))
            )
        );
        var rates = Array.FindAll(numeric, column => column.Role == ColumnRole.HeartRate);
        if (unnamed.Length + rates.Length > 0)
        {
            // Beside a heart rate, an unknown column counts only if it is that rate's intervals.
            var intervals =
                rates.Length == 0
                    ? unnamed
                    : Array.FindAll(unnamed, column =>
                        Mirror(column, rates[0])
                        || (time is not null && FileClock.BestFit(column, time, options)?.IsExact == true)
                    );
            return new(TheOnly(intervals.Length > 0 ? intervals : rates, time), time, flag);
        }

        var beats = (options.TimeColumn is null ? Array.Find(numeric, column => HoldsBeatTimes(column, options)) : time)
            ?? (numeric.Length == 1 && numeric[0].Role == ColumnRole.Time && numeric[0].Rises ? numeric[0] : null);
        if (beats is not null)
        {
            // An odd header may hide the intervals, and the times alone would turn each gap and each late packet into
            // one.
            var others = Array.FindAll(numeric, column =>
                column != beats
                && !column.Rises
                && !column.HoldsSmallCodes
                && (column.Role == ColumnRole.Other || !Sample.IsConstant(column.Numbers))
            );
            if (
                Array.Find(others, column =>
                    FileClock.BestFit(column, beats, options) is { } fit
                    && (fit.IsExact || fit.Unit != IntervalUnit.Bpm)
                ) is
                { } hidden
            )
            {
                return new(hidden, beats, flag);
            }

            if (others.Length == 0 || options.TimeColumn is not null)
            {
                return new(null, beats, flag);
            }

            throw new HrvException(
                HrvError.AmbiguousInput,
                $"No column holds intervals, and column {beats} may only say when column {others[0]} was "
                    + $"sampled. If it holds beat times, name it with -Column."
            );
        }

        // A few intervals may rise by chance, and a lone column under a title may have been misjudged.
        var rest = Array.FindAll(numeric, column => !column.Counts && !column.HoldsClockTimes);
        if (rest.Length != 1)
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"No column holds intervals or beat times. {LookAlikes.ExportAdvice} If one does, name it with -Column."
            );
        }

        return new(rest[0], null, flag);
    }

    /// <summary>A real clock comes first: a running sum of the intervals beside it would show no gap.</summary>
    private static TableColumn? FindClock(TableColumn[] columns) =>
        columns
            .Where(IsClock)
            .OrderBy(column =>
                column.HoldsClockTimes || (column.Role == ColumnRole.Time && column.Numbers[0] > 1e8) ? 0
                : column.Role == ColumnRole.Time ? 1
                : 2
            )
            .FirstOrDefault();

    private static bool IsClock(TableColumn column) =>
        column.Rises
        && (
            column.HoldsClockTimes
            || column.Role == ColumnRole.Time
            || (column.Role == ColumnRole.Unknown && !column.Counts)
        );

    /// <summary>
    /// Beat times rise by steps as long as a beat, in s or ms. Whole numbers a few apart are a ramp of intervals.
    /// </summary>
    private static bool HoldsBeatTimes(TableColumn column, ImportOptions options)
    {
        if (!column.Rises || column.Counts || column.NumbersRows)
        {
            return false;
        }

        var step = ValueColumn.TypicalValue(column.Steps) * Math.Max(1, column.Name.Seconds ?? 1);
        var outgrowsIntervals =
            column.HoldsClockTimes
            || column.Role == ColumnRole.Time
            || column.Numbers[^1] > 3 * column.Numbers[0]
            || column.Numbers[^1] > (step < 10 ? 3 : 3000);
        var inSeconds =
            step is >= 0.05 and <= 3
            && (column.Role == ColumnRole.Time || !column.HoldsWholeNumbers)
            && (column.Role == ColumnRole.Time || column.Numbers[0] < 10 || !Sample.IsConstant(column.Steps));
        return outgrowsIntervals && (inSeconds || step is >= 60 and <= 3000 || options.SampleRate is not null);
    }

    /// <summary>Whether the second column is the first one's heart rate.</summary>
    private static bool Mirror(TableColumn intervals, TableColumn rates) =>
        ((double[])[60000, 60]).Any(minute =>
            intervals.Values.Where((value, row) => Math.Abs(value * rates.Values[row] / minute - 1) < 0.2).Count() * 10
            > intervals.Numbers.Length * 7
        );

    private static TableColumn TheOnly(TableColumn[] candidates, TableColumn? time = null)
    {
        if (
            candidates.Length > 1
            && time is not null
            && Array.FindAll(candidates, column => FileClock.BestFit(column, time, new())?.IsExact == true)
                is { Length: > 0 } agreeing
        )
        {
            candidates = agreeing;
        }

        if (candidates is [var a, var b])
        {
            // Intervals and their rates, or the same intervals in two units. Rates are the ones from 10 to 220.
            bool MayBeRate(TableColumn column) => ValueColumn.TypicalValue(column.Numbers) is >= 10 and <= 220;
            var ratio = ValueColumn.TypicalValue(a.Numbers) / ValueColumn.TypicalValue(b.Numbers);
            var same = a
                .Values.Select(
                    (value, row) =>
                        Math.Abs(value / b.Values[row] / Math.Pow(1000, Math.Round(Math.Log(ratio, 1000))) - 1)
                )
                .All(error => error is not > 1e-9);
            candidates =
                same ? [a]
                : Mirror(a, b)
                && MayBeRate(a) != MayBeRate(b)
                && Math.Max(a.Numbers.Average(), b.Numbers.Average()) is < 220 or > 450
                    ? [MayBeRate(a) ? b : a]
                : candidates;
        }

        if (candidates.Length != 1)
        {
            throw new HrvException(
                candidates.Length == 0 ? HrvError.NoIntervals : HrvError.AmbiguousInput,
                candidates.Length == 0
                    ? "No column holds a signal. Name one with -Column."
                    : $"The intervals could be in column {string.Join(" or ", candidates.Take(8))}. "
                        + $"Choose with -Column."
                        + (
                            candidates.Length > 2
                                ? " If the intervals run on along each line, write them one a line."
                                : ""
                        )
            );
        }

        return candidates[0];
    }

    private static TableColumn Find(TableColumn[] columns, string wanted, string parameter)
    {
        var matches = Array.FindAll(columns, column =>
            column.Name.Text.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (matches.Length == 0)
        {
            matches = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? Array.FindAll(columns, column => column.Index == number - 1)
                : Array.FindAll(columns, column =>
                    column.Name.Text.Split('(', '[')[0].Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
                );
        }

        if (matches.Length != 1)
        {
            throw new HrvException(
                matches.Length == 0 ? HrvError.ColumnNotFound : HrvError.AmbiguousInput,
                $"{parameter} '{wanted}' matches {matches.Length} columns. Give a name or a number from 1: "
                    + $"{string.Join(", ", columns.Take(20))}."
            );
        }

        return matches[0];
    }
}
