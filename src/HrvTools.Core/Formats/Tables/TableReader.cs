using System.Runtime.CompilerServices;

namespace HrvTools;

/// <summary>Makes a series of a table, from text or a sheet. The first rows settle the layout; then all are read.</summary>
internal static class TableReader
{
    public static RRSeries Read(InputFile file, Func<Rows> open)
    {
        TableSample sample;
        using (var rows = open())
        {
            sample = new TableSample(rows, file.Options);
        }

        if (sample.OnlyRow is { } row)
        {
            return ValueColumn.ToSeries(row, file.Options.Unit, file.Info, file.Warnings);
        }

        var choice = ColumnChoice.For(sample.Columns, file.Options);
        if (
            choice.Flag is { Role: ColumnRole.Label, IsNumeric: true } flag
            && flag.Numbers.Count(code => code == 0) * 2 < flag.Numbers.Length
        )
        {
            file.Warnings.Add(
                "Flags",
                $"Column {flag} was not read as beat labels: 0 should mean normal, and most rows have another code."
            );
            choice = choice with { Flag = null };
        }

        ColumnData data;
        using (var rows = open())
        {
            data = new ColumnData(file, rows, sample, choice);
        }

        var info = data.WithStart(
            sample.Titles.Aggregate(file.Info, (known, title) => TimeText.WithStart(known, title.Trim(',', ';', '"', '\t', '#')))
        );
        return file.Options.Unit == IntervalUnit.None ? ValueColumn.ToSignal(data.Values, info)
            : choice.Value is null ? FromBeatTimes(file, choice.Time!, data, info)
            : FromIntervals(file, choice, data, info);
    }

    private static RRSeries FromBeatTimes(InputFile file, TableColumn column, ColumnData data, SeriesInfo info)
    {
        var step = ValueColumn.TypicalValue(column.Steps);
        var scale = column.HoldsClockTimes
            ? 1
            : 1 / file.Options.SampleRate
                ?? file.Options.Unit switch
                {
                    IntervalUnit.Seconds => 1,
                    IntervalUnit.Milliseconds => 1e-3,
                    _ => column.Name.Seconds ?? (step < 10 ? 1 : 1e-3),
                };
        if (
            column.Steps.Length >= 10
            && Sample.IsConstant([.. column.Steps.Select(value => Math.Round(value / step, 4))])
            && file.Options.TimeColumn is null
        )
        {
            throw new HrvException(
                HrvError.NoIntervals,
                Invariant(
                    $"Column {column} is a clock that ticks every {step * scale:G4} s, and no column holds intervals. Export the beat-to-beat (RR) intervals."
                )
            );
        }

        if (
            column.Name.Text.IndexOf("sample", StringComparison.OrdinalIgnoreCase) >= 0
            && file.Options is { SampleRate: null, Unit: IntervalUnit.Auto }
        )
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"Column {column} seems to count samples. Give -SampleRate, or -Unit if it holds times."
            );
        }

        var origin = Origin(column, data, scale, ref info);
        var beats = new BeatList(data.Times.Max(time => double.IsNaN(time) ? 0 : Math.Abs(time)) * scale);
        for (var row = 0; row < data.Times.Length; row++)
        {
            var label = data.Flags.Length > 0 ? data.Flags[row] : default;
            if (label == default || BeatMark.BeatLabels.IndexOf(label) >= 0)
            {
                beats.Add((data.Times[row] - origin) * scale, label);
            }
        }

        return beats.Build(info, file.Warnings);
    }

    private static RRSeries FromIntervals(InputFile file, ColumnChoice choice, ColumnData data, SeriesInfo info)
    {
        var (options, intervals, builder) = (file.Options, data.Values, new SeriesBuilder());
        var fit = choice.Time is null || options.SampleRate is not null ? null : FileClock.BestFit(choice.Value!, choice.Time, options);
        var time = choice.Time is not null && IsUsableClock(file, choice.Value!, choice.Time, fit) ? choice.Time : null;
        if (options.SampleRate is { } rate)
        {
            intervals = Array.ConvertAll(intervals, samples => samples * 1000 / rate);
        }
        else
        {
            ValueColumn.ToMilliseconds(intervals, SettleUnit(file, choice, intervals, time is null ? null : fit));
        }

        // A flag on a beat touches the intervals on both sides of it. An unreliable interval stands alone.
        BeatMark Mark(int row) =>
            data.Flags.Length == 0 || choice.Flag!.Role == ColumnRole.Offline
                ? default
                : new(row == 0 || choice.Flag.Role == ColumnRole.Unreliable ? default : data.Flags[row - 1], data.Flags[row]);
        if (time is null)
        {
            FollowIntervals(builder, intervals, data.Flags, Mark);
            return builder.Build(info);
        }

        var scale = fit?.Scale ?? time.Name.Seconds ?? 1;
        var origin = Origin(time, data, scale, ref info);
        if (fit is { IsExact: true })
        {
            FileClock.FollowBeats(builder, intervals, data.Times, origin, fit, Mark);
            return builder.Build(info);
        }

        FileClock.FollowArrivals(builder, intervals, data.Times, scale, Mark);
        var series = builder.Build(info);
        return series.WarnIfClockDisagrees(
            (Array.FindLast(data.Times, Portable.IsFinite) - Array.Find(data.Times, Portable.IsFinite)) * scale + series.Values[0] / 1000,
            file.Warnings
        );
    }

    [MethodImpl(Simd.Hot)]
    private static void FollowIntervals(SeriesBuilder builder, double[] intervals, char[] flags, Func<int, BeatMark> mark)
    {
        for (var row = 0; row < intervals.Length; row++)
        {
            if (double.IsNaN(intervals[row]) || (flags.Length > 0 && flags[row] == ColumnData.OfflineFlag))
            {
                builder.AddGap(intervals[row] > 0 ? intervals[row] / 1000 : 0);
            }
            else
            {
                builder.Add(intervals[row], flags.Length == 0 ? default : mark(row));
            }
        }
    }

    /// <summary>Refuses values that were sampled by a clock, and passes over a column that only looked like one.</summary>
    private static bool IsUsableClock(InputFile file, TableColumn values, TableColumn time, ClockFit? fit)
    {
        var step = ValueColumn.TypicalValue(time.Steps);
        var ticks =
            time.Steps.Length >= 10
            && time.Steps.Count(other => Math.Abs(other / step - 1) < 1e-3) * 10 > time.Steps.Length * 9
            && values.Steps.Count(other => other == 0) < values.Steps.Length;
        var isRate =
            file.Options.Unit == IntervalUnit.Bpm
            || values.Role == ColumnRole.HeartRate
            || (
                file.Options.Unit == IntervalUnit.Auto
                && values.Role != ColumnRole.Interval
                && (fit?.Unit == IntervalUnit.Bpm || (fit is null && ValueColumn.TypicalValue(values.Numbers) is >= 25 and <= 220))
            );
        if (isRate && (ticks || (fit is not { IsExact: true } && file.Options.Unit == IntervalUnit.Auto)))
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"Column {values} holds heart rate by the clock, not a value a beat, and no intervals can be made from that. Export the beat-to-beat (RR) intervals."
            );
        }

        if (ticks && fit is not { IsExact: true })
        {
            if (step != 1 || time.HoldsClockTimes && fit is null)
            {
                throw new HrvException(
                    HrvError.NoIntervals,
                    $"Column {time} ticks evenly, so the rows are samples of a curve and not beats. Export the beat-to-beat (RR) intervals. If each row is a beat, give -TimeColumn None."
                );
            }

            file.Warnings.Add(
                "Clock",
                $"Column {time} steps by 1 in every row, so it was taken for a count of beats. If the rows are a second apart, they are not beat-to-beat intervals."
            );
            return false;
        }

        if (fit is null && time.Role == ColumnRole.Time && !time.HoldsClockTimes && time.Name.Seconds is null)
        {
            file.Warnings.Add(
                "Clock",
                $"The steps of column {time} disagree with the intervals in every unit of time, so it was not used to find gaps."
            );
        }

        return fit is not null || time.HoldsClockTimes || time.Name.Seconds is not null;
    }

    private static IntervalUnit SettleUnit(InputFile file, ColumnChoice choice, double[] values, ClockFit? fit)
    {
        var (column, median) = (choice.Value!, ValueColumn.TypicalValue(values));
        if (file.Options.Unit != IntervalUnit.Auto || fit is not null)
        {
            return fit?.Unit ?? file.Options.Unit;
        }

        if (column.Role == ColumnRole.HeartRate)
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"Column {column} holds heart rate. If there is one value a beat, give -Unit Bpm. Heart rate each second holds no intervals: export the RR intervals."
            );
        }

        if (column.Name.Seconds is 1 or 1e-3)
        {
            return (column.Name.Seconds == 1) == (median < 10)
                ? median < 10
                    ? IntervalUnit.Seconds
                    : IntervalUnit.Milliseconds
                : throw new HrvException(
                    HrvError.AmbiguousInput,
                    Invariant(
                        $"The unit in the header of column {column} does not suit values around {median:G4}. Give -Unit Seconds or -Unit Milliseconds."
                    )
                );
        }

        return column.Role == ColumnRole.Interval && median is >= 40 and <= 220
            ? IntervalUnit.Milliseconds
            : ValueColumn.GuessUnit(median, file.Warnings);
    }

    /// <summary>Clock times and Unix times count from the first row; elapsed times stay as they are.</summary>
    private static double Origin(TableColumn column, ColumnData data, double scale, ref SeriesInfo info)
    {
        var first = Array.Find(data.Times, Portable.IsFinite);
        if (!column.HoldsClockTimes && first * scale is > 9e8 and < 3e9)
        {
            info = TimeText.WithUnixStart(info, first * scale);
        }

        return column.HoldsClockTimes || Math.Abs(first * scale) > 1e7 ? first : 0;
    }
}
