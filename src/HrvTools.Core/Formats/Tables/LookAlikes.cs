using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>Refuses tables whose numbers could pass for intervals, and says what they hold instead.</summary>
internal static class LookAlikes
{
    public const string ExportAdvice = "Export the beat-to-beat (RR) intervals in its place.";
    private const int LeastSteps = 10;

    /// <summary>A row a day, or indices on every row, make a summary even if a column is headed RR.</summary>
    public static void RefuseSummary(TableColumn[] columns, bool namesIntervals)
    {
        var indices = Array.FindAll(columns, column =>
            column.Role == ColumnRole.Summary && (!namesIntervals || column.Numbers.Length * 2 > column.Cells.Length)
        );
        var telling =
            columns.Length > 1
            && indices.Length > (namesIntervals ? 1 : 0)
            && !(namesIntervals && Array.Exists(columns, column => column.Role == ColumnRole.Time && column.Rises))
                ? indices[0]
                : Array.Find(columns, column => column.HoldsNewDates);
        if (telling is not null)
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"It is a summary, with a row a reading (see column {telling}), and holds no intervals. {ExportAdvice}"
            );
        }
    }

    /// <summary>
    /// A title such as "ECG study" may stand over intervals; a bare name or a negative value does not.
    /// </summary>
    public static void RefuseWaveform(TableColumn[] columns)
    {
        static bool IsWaveform(TableColumn column) =>
            column is { Role: ColumnRole.Waveform, IsNumeric: true }
            && (column.Numbers.Min() <= 0 || !column.Name.Text.Split('(', '[')[0].Trim().Any(char.IsWhiteSpace));
        if (Array.Find(columns, IsWaveform) is { } waveform)
        {
            throw new HrvException(
                HrvError.WaveformOnly,
                $"Column {waveform} holds a waveform, and HrvTools does not detect beats. {ExportAdvice}"
            );
        }
    }

    public static void RefuseCodes(TableColumn values)
    {
        if (values.HoldsSmallCodes && values.Numbers.Where(value => value > 0).Distinct().Count() > 1)
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"Column {values} holds small whole numbers, such as sleep stages. "
                    + $"{ExportAdvice} For another signal, give -Unit None."
            );
        }
    }

    /// <summary>Times that tick evenly, or only in whole seconds, say nothing of when the beats came.</summary>
    public static void RefuseAsBeatTimes(TableColumn time, double scale)
    {
        var step = ValueColumn.TypicalValue(time.Steps);
        bool IsMultiple(double other) => Math.Abs(other / step - Math.Round(other / step)) < 1e-3;
        if (time.Steps.Length >= LeastSteps && Array.TrueForAll(time.Steps, IsMultiple))
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"Column {time} is a clock that ticks every {step * scale:G4} s, "
                    + $"and no column holds intervals. {ExportAdvice}"
            );
        }
    }

    /// <summary>
    /// Refuses values that were sampled by a clock, and passes over a column that only looked like one.
    /// </summary>
    public static bool IsUsableClock(InputFile file, TableColumn values, TableColumn time, ClockFit? fit)
    {
        var unit = file.Options.Unit;
        var step = ValueColumn.TypicalValue(time.Steps);
        var typical = ValueColumn.TypicalValue(values.Numbers);
        var ticks =
            time.Steps.Length >= LeastSteps
            && time.Steps.Count(other => Math.Abs(other / step - 1) < 1e-2) * 10 > time.Steps.Length * 9
            && !Sample.IsConstant(values.Numbers);
        var isRate =
            unit == IntervalUnit.Bpm
            || values.Role == ColumnRole.HeartRate
            || (
                unit == IntervalUnit.Auto
                && values.Role != ColumnRole.Interval
                && (fit is null ? typical is >= 25 and <= 220 : fit.Unit == IntervalUnit.Bpm)
            );
        var onTheDot =
            ticks && time.Steps.Count(other => Math.Abs(other / step - 1) < 1e-3) * 10 > time.Steps.Length * 9;
        if (isRate && (onTheDot || (fit is not { IsExact: true } && unit == IntervalUnit.Auto)))
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"Column {values} holds heart rate by the clock, not a value a beat, "
                    + $"and no intervals can be made from that. {ExportAdvice}"
            );
        }

        if (time.Counts && fit is not { IsExact: true })
        {
            file.Warnings.Add(
                "Clock",
                $"Column {time} steps by 1 in every row, so it was taken for a count of beats. "
                    + $"If the rows are a second apart, they are not beat-to-beat intervals."
            );
            return false;
        }

        if (
            (ticks && !KeepsPace(values, time, step, fit))
            || (fit is null && time.HoldsClockTimes && time.Steps.Length > 1 && Sample.Median(time.Steps) > 20)
        )
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"By column {time} the rows are samples by the clock, and not beats. "
                    + $"{ExportAdvice} If each row is a beat, give -TimeColumn None."
            );
        }

        var usable = fit is not null || time.HoldsClockTimes || time.Name.Seconds is not null;
        if (!usable && time.Role == ColumnRole.Time)
        {
            file.Warnings.Add(
                "Clock",
                $"The steps of column {time} disagree with the intervals in every unit of time, "
                    + $"so it was not used to find gaps."
            );
        }

        return usable;
    }

    /// <summary>
    /// Coarse stamps of a heart near 60 bpm tick evenly too, but between their jumps they add up as the intervals do.
    /// </summary>
    private static bool KeepsPace(TableColumn values, TableColumn time, double step, ClockFit? fit)
    {
        var steps = Array.FindAll(time.Steps, other => other >= 0 && other < 3 * step);
        return fit is not null
            && (
                fit.IsExact
                || Math.Abs(
                    values
                        .Numbers.Where(value => value > 0)
                        .Average(value => ValueColumn.ToMilliseconds(value, fit.Unit))
                        / 1000
                        / (Sample.Mean(steps) * fit.Scale)
                        - 1
                )
                    < 0.03 + 2.0 / steps.Length
            );
    }
}
