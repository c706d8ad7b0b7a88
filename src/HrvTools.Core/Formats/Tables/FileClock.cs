using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>How a time column fits a column of values.</summary>
/// <param name="Unit">The unit of the values.</param>
/// <param name="Scale">The seconds in a unit of the time column.</param>
/// <param name="IsExact">Whether the times mark beats, rather than the arrival of packets.</param>
/// <param name="MarksStart">Whether a row's time is the start of its interval.</param>
/// <param name="Misfit">Less is better.</param>
internal sealed record ClockFit(IntervalUnit Unit, double Scale, bool IsExact, bool MarksStart, double Misfit);

/// <summary>Holds a file's times against its intervals, to settle the unit and to find the gaps.</summary>
internal static class FileClock
{
    private const int Block = 32;
    private const int LagRows = 30;
    private const double Jitter = 0.5;
    private const double LastingLag = 1.5;
    private static readonly double[] Scales = [1, 1e-3, 60, 1e-6, 1e-9, 3600, 86400];

    /// <summary>The units under which the steps of time are as long as the values, or null if there are none.</summary>
    public static ClockFit? BestFit(TableColumn values, TableColumn time, ImportOptions options)
    {
        IntervalUnit[] units =
            options.SampleRate is not null ? [IntervalUnit.Milliseconds]
            : options.Unit != IntervalUnit.Auto ? [options.Unit]
            : values.Role == ColumnRole.HeartRate ? [IntervalUnit.Bpm]
            : values.Role == ColumnRole.Interval ? [IntervalUnit.Milliseconds, IntervalUnit.Seconds]
            : [IntervalUnit.Milliseconds, IntervalUnit.Seconds, IntervalUnit.Bpm];
        var numbers = options.SampleRate is { } rate
            ? Array.ConvertAll(values.Values, samples => samples * 1000 / rate)
            : values.Values;
        var typical = ValueColumn.TypicalValue(numbers);
        var steps =
            time.Steps.Length == 0 ? [] : (double[])[ValueColumn.TypicalValue(time.Steps), Sample.Mean(time.Steps)];
        ClockFit? best = null;
        foreach (var unit in units)
        {
            var interval = ValueColumn.ToMilliseconds(typical, unit) / 1000;
            foreach (var scale in time.HoldsClockTimes ? [1] : Scales)
            {
                if (
                    interval is > 0.03 and < 5
                    && Array.Exists(steps, step => step * scale / interval is > 0.6 and < 1.6)
                    && Judge(
                        Array.ConvertAll(numbers, value => ValueColumn.ToMilliseconds(value, unit)),
                        time.Values,
                        unit,
                        scale
                    )
                        is var fit
                    && (best is null || fit.Misfit < best.Misfit)
                )
                {
                    best = fit;
                }
            }
        }

        return best;
    }

    /// <summary>For times that mark beats: a step that agrees with neither neighbouring interval is a gap.</summary>
    public static void FollowBeats(
        SeriesBuilder builder,
        double[] intervals,
        double[] times,
        double origin,
        ClockFit fit,
        Func<int, BeatMark> mark,
        WarningList warnings
    )
    {
        var resolutions = Resolutions(times);
        var shift = -origin * fit.Scale;
        for (var row = Array.FindIndex(times, Portable.IsFinite) - 1; row >= 0; row--)
        {
            // Rows before the first stated time must lead up to it, not start from zero.
            times[row] =
                times[row + 1]
                - (intervals[fit.MarksStart ? row : row + 1] is > 0 and var length ? length / 1000 / fit.Scale : 0);
        }

        double summed = 0;
        double stated = 0;
        for (var row = 0; row < intervals.Length; row++)
        {
            if (double.IsNaN(intervals[row]))
            {
                builder.AddGap();
                continue;
            }

            double length = intervals[row] / 1000;
            double resolution = resolutions[row / Block] * fit.Scale;
            var end = times[row] * fit.Scale + (fit.MarksStart ? length : 0);
            var breaks =
                row == 0
                || double.IsNaN(intervals[row - 1])
                || Miss(intervals, times, row, fit.Scale, resolution) is > 0 or < 0;
            if (breaks && row > 0)
            {
                builder.AddGap();

                // A clock that was set back must not fold the recording onto itself.
                shift += builder.Count > 0 && builder.Clock + length - (end + shift) is > 0 and var early ? early : 0;
            }

            if (!breaks && (times[row] - times[row - 1]) * fit.Scale is var step && !double.IsNaN(step))
            {
                summed = summed + length;
                stated = stated + step;
            }

            // Rounded times would add jitter, so between gaps the intervals keep the clock.
            if (!double.IsNaN(end) && (breaks || resolution <= 0.002))
            {
                builder.AddEndingAt(intervals[row], end + shift, mark(row));
            }
            else
            {
                builder.Add(intervals[row], mark(row));
            }
        }

        // A wrong unit such as 1/1024 s passes every single step, and shows only in the sum.
        WarnIfApart(
            summed,
            stated,
            0,
            "Check the unit: some devices count 1024 to the second, which -SampleRate 1024 reads.",
            warnings
        );
    }

    /// <summary>
    /// For times of arrival: the intervals keep the clock, and only a lasting lag behind the stamps is a gap.
    /// </summary>
    public static void FollowArrivals(
        SeriesBuilder builder,
        double[] intervals,
        double[] times,
        double scale,
        double coarseness,
        Func<int, BeatMark> mark
    )
    {
        var lags = new double[intervals.Length];
        var sum = 0.0;
        for (var row = 0; row < lags.Length; row++)
        {
            sum += double.IsNaN(intervals[row]) ? 0 : intervals[row] / 1000;
            lags[row] = double.IsNaN(times[row]) ? double.PositiveInfinity : times[row] * scale - sum;
        }

        // A packet is never early, so the least lag of some rows is the clock's true lead.
        (double Min, double Max) Lags(int from, int to) =>
            Sample.Range(lags.AsSpan(from, Math.Min(to, lags.Length) - from));
        for (int row = 0, runStart = 0; row < lags.Length; row++)
        {
            if (row > runStart && lags[row] - lags[row - 1] > Jitter && Portable.IsFinite(lags[row]))
            {
                var before = Lags(Math.Max(runStart, row - LagRows), row);
                var after = Lags(row, row + LagRows).Min;
                if (after - before.Min > LastingLag && after - before.Max > Jitter + coarseness)
                {
                    builder.AddGap(after - before.Min);
                    runStart = row;
                }
            }

            if (double.IsNaN(intervals[row]))
            {
                builder.AddGap();
            }
            else
            {
                builder.Add(intervals[row], mark(row));
            }
        }
    }

    public static RRSeries WarnIfClockDisagrees(
        this RRSeries series,
        double? clockSeconds,
        WarningList warnings,
        double coarseness = 0
    )
    {
        if (clockSeconds is { } clock)
        {
            WarnIfApart(
                series.Seconds,
                clock,
                coarseness,
                "Beats may be missing or doubled where no gap is marked.",
                warnings
            );
        }

        return series;
    }

    private static void WarnIfApart(double summed, double clock, double coarseness, string advice, WarningList warnings)
    {
        if (Math.Abs(summed - clock) > Math.Max(5, 0.01 * clock) + coarseness)
        {
            warnings.Add(
                "Clock",
                $"The intervals add up to {summed:F0} s, but the file's own clock ran for {clock:F0} s. {advice}"
            );
        }
    }

    private static ClockFit Judge(double[] intervals, double[] times, IntervalUnit unit, double scale)
    {
        var resolutions = Resolutions(times);
        double toEnd = 0;
        double toStart = 0;
        int steps = 0;
        int agreeing = 0;
        int tooShort = 0;
        for (var row = 1; row < times.Length; row++)
        {
            var step = (times[row] - times[row - 1]) * scale;
            if (Portable.IsFinite(step + intervals[row] + intervals[row - 1]))
            {
                var miss = Miss(intervals, times, row, scale, resolutions[row / Block] * scale);
                steps = steps + 1;
                agreeing = agreeing + (miss == 0 ? 1 : 0);
                tooShort = tooShort + (miss < 0 ? 1 : 0);
                toEnd += Math.Min(0.1, Math.Abs(step - intervals[row] / 1000));
                toStart += Math.Min(0.1, Math.Abs(step - intervals[row - 1] / 1000));
            }
        }

        // Beats that were left out make long steps only. Jitter makes short ones as well.
        var exact =
            resolutions.Min() * scale < 0.5
            && agreeing * 3 > steps
            && tooShort <= Math.Max(steps / 100, steps > 20 ? 1 : 0);
        return new(unit, scale, exact, toStart < toEnd - 1e-9, Math.Min(toEnd, toStart));
    }

    /// <summary>
    /// 0 if the step to a row agrees with either neighbouring interval; otherwise 1 if it is longer, and -1 if not.
    /// </summary>
    private static int Miss(double[] intervals, double[] times, int row, double scale, double resolution)
    {
        double step = (times[row] - times[row - 1]) * scale;
        double own = intervals[row] / 1000;
        double before = intervals[row - 1] / 1000;
        var tolerance = 0.02 + resolution + 0.01 * own;
        if (
            Math.Min(Math.Abs(step - own), Math.Abs(step - before)) is var miss
            && (miss <= tolerance || double.IsNaN(miss))
        )
        {
            return 0;
        }

        return step > Math.Min(own, before) ? 1 : -1;
    }

    /// <summary>
    /// The last digit's worth, block by block: times written with five digits grow coarser along a file.
    /// </summary>
    private static double[] Resolutions(double[] times)
    {
        var own = Sample.Of((times.Length + Block - 1) / Block, block =>
        {
            var unit = 1000.0;
            foreach (
                var time in times.AsSpan(
                    Math.Max(0, Math.Min(block * Block, times.Length - Block)),
                    Math.Min(Block, times.Length)
                )
            )
            {
                while (unit > 1e-9 && Math.Abs(time / unit - Math.Round(time / unit)) > 1e-4)
                {
                    unit /= 10;
                }
            }

            return times.Length < 10 ? 0 : unit;
        });
        return Sample.Of(own.Length, block => Math.Max(own[block], own[Math.Min(block + 1, own.Length - 1)]));
    }
}
