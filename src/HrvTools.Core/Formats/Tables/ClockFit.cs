using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>How a time column fits a column of values.</summary>
/// <param name="Unit">The unit of the values.</param>
/// <param name="Scale">The seconds in a unit of the time column.</param>
/// <param name="IsExact">Whether the times mark beats, rather than the arrival of packets.</param>
/// <param name="MarksStart">Whether a row's time is the start of its interval.</param>
/// <param name="Misfit">Less is better.</param>
internal sealed record ClockFit(IntervalUnit Unit, double Scale, bool IsExact, bool MarksStart, double Misfit)
{
    private static readonly double[] Scales = [1, 1e-3, 60, 1e-6, 1e-9, 3600, 86400];

    /// <summary>The units under which the steps of time are as long as the values, or null if there are none.</summary>
    public static ClockFit? Best(TableColumn values, TableColumn time, ImportOptions options)
    {
        var numbers = options.SampleRate is { } rate
            ? Array.ConvertAll(values.Values, samples => samples * 1000 / rate)
            : values.Values;
        var typical = ValueColumn.TypicalValue(numbers);
        double[] steps = time.Steps.Length == 0 ? [] : [time.TypicalStep, Sample.Mean(time.Steps)];
        var fits =
            from unit in UnitsToTry(values.Role, options)
            let seconds = ValueColumn.ToMilliseconds(typical, unit) / 1000
            from scale in time.HoldsClockTimes ? [1] : Scales
            where seconds is > 0.03 and < 5 && steps.Any(step => step * scale / seconds is > 0.6 and < 1.6)
            let intervals = Array.ConvertAll(numbers, value => ValueColumn.ToMilliseconds(value, unit))
            select Judge(new(intervals, time.Values, scale), unit);
        return fits.OrderBy(fit => fit.Misfit).FirstOrDefault();
    }

    private static IntervalUnit[] UnitsToTry(ColumnRole role, ImportOptions options) =>
        role switch
        {
            _ when options.SampleRate is not null => [IntervalUnit.Milliseconds],
            _ when options.Unit != IntervalUnit.Auto => [options.Unit],
            ColumnRole.HeartRate => [IntervalUnit.Bpm],
            ColumnRole.Interval => [IntervalUnit.Milliseconds, IntervalUnit.Seconds],
            _ => [IntervalUnit.Milliseconds, IntervalUnit.Seconds, IntervalUnit.Bpm],
        };

    private static ClockFit Judge(StampedIntervals stamped, IntervalUnit unit)
    {
        bool IsWhole(int row) => Portable.IsFinite(stamped.Step(row) + stamped.Seconds(row) + stamped.Seconds(row - 1));
        var rows = Enumerable.Range(1, stamped.Times.Length - 1).Where(IsWhole).ToList();
        var toEnd = rows.Sum(row => Math.Min(0.1, Math.Abs(stamped.Step(row) - stamped.Seconds(row))));
        var toStart = rows.Sum(row => Math.Min(0.1, Math.Abs(stamped.Step(row) - stamped.Seconds(row - 1))));

        // Beats that were left out make long steps only. Jitter makes short ones as well.
        var jitters = rows.Count(stamped.IsTooShort) > Math.Max(rows.Count / 100, rows.Count > 20 ? 1 : 0);
        var oftenAgrees = rows.Count(row => !stamped.Disagrees(row)) * 3 > rows.Count;
        var isExact = stamped.FinestResolution < 0.5 && oftenAgrees && !jitters;
        return new(unit, stamped.Scale, isExact, toStart < toEnd - 1e-9, Math.Min(toEnd, toStart));
    }
}
