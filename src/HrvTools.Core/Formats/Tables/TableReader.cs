using System.Runtime.CompilerServices;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>
/// Makes a series of a table, from text or a sheet. The first rows settle the layout; then all are read.
/// </summary>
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
        choice = Vetted(choice, sample, file);
        ColumnData data;
        using (var rows = open())
        {
            data = new ColumnData(file, rows, sample, choice);
        }

        WarnOfDoubtfulStart(sample, data, file.Warnings);
        var info = data.WithStart(
            sample.Titles.Aggregate(file.Info, (known, title) =>
                TimeText.WithStart(known, title.Trim(',', ';', '"', '\t', '#'))
            )
        );
        if (file.Options.Unit == IntervalUnit.None)
        {
            return ValueColumn.ToSignal(data.Values, info);
        }

        return choice.Value is null
            ? FromBeatTimes(file, choice.Time!, data, info)
            : FromIntervals(file, choice, data, info);
    }

    /// <summary>Says what was seen in the table and not used, and refuses values that cannot be trusted.</summary>
    private static ColumnChoice Vetted(ColumnChoice choice, TableSample sample, InputFile file)
    {
        if (file.Options.DecimalSeparator is null && choice.Value?.DoubledCell is { } cell)
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"{NumberText.Quote(cell.AsSpan())} could be two intervals or one with decimals. "
                    + $"Write one interval a row, or give -DecimalSeparator ','."
            );
        }

        if (file.Options is { Unit: IntervalUnit.Auto, SampleRate: null } && choice.Value is { } values)
        {
            LookAlikes.RefuseCodes(values);
        }

        if (
            choice.Time is null
            && file.Options is { TimeColumn: null, Unit: not IntervalUnit.None }
            && Array.Find(sample.Columns, column =>
                column != choice.Value
                && column.Role == ColumnRole.Time
                && (column.Cells.Distinct().Count() > 2 || column.Cells.Any(cell => cell.Contains("E+")))
            )
                is { } unread
        )
        {
            file.Warnings.Add(
                "Clock",
                $"Column {unread} could not be read as rising times, so it was not used to find gaps."
            );
        }

        if (
            choice.Flag is { Role: ColumnRole.Label, IsNumeric: true } flag
            && flag.Numbers.Count(code => code == 0) * 2 < flag.Numbers.Length
        )
        {
            file.Warnings.Add(
                "Flags",
                $"Column {flag} was not read as beat labels: 0 should mean normal, and most rows have another code."
            );
            return choice with { Flag = null };
        }

        return choice;
    }

    /// <summary>Only the user knows whether the first line of a single column belongs to the data.</summary>
    private static void WarnOfDoubtfulStart(TableSample sample, ColumnData data, WarningList warnings)
    {
        if (sample.DoubtfulTitle is { } title)
        {
            warnings.Add(
                "FirstLine",
                $"{NumberText.Quote(title.AsSpan())} above the values was taken as a title. "
                    + $"If it is the first interval, mend it."
            );
        }
        else if (
            sample is { Titles: [], Columns: [_] }
            && data.Values is [var first, _, ..]
            && first == data.Values.Length - 1
        )
        {
            warnings.Add(
                "FirstLine",
                $"The first value, {first}, is also the number of values after it. "
                    + $"If it is a count, start its line with #."
            );
        }
    }

    private static RRSeries FromBeatTimes(InputFile file, TableColumn column, ColumnData data, SeriesInfo info)
    {
        var scale = TableUnits.OfBeatTimes(file, column);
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
        var options = file.Options;
        var intervals = data.Values;
        var builder = new SeriesBuilder();
        var perSecond = options.SampleRate
            ?? (options.Unit == IntervalUnit.Auto && choice.Value!.Name.Seconds == 1e-6 ? 1e6 : null);
        var fit = choice.Time is null
            ? null
            : FileClock.BestFit(choice.Value!, choice.Time, options with { SampleRate = perSecond });
        var time =
            choice.Time is not null && LookAlikes.IsUsableClock(file, choice.Value!, choice.Time, fit)
                ? choice.Time
                : null;
        if (perSecond is { } rate)
        {
            intervals = Array.ConvertAll(intervals, samples => samples * 1000 / rate);
        }
        else
        {
            ValueColumn.ToMilliseconds(
                intervals,
                TableUnits.OfIntervals(file, choice.Value!, intervals, time is null ? null : fit)
            );
        }

        // A flag on a beat touches the intervals on both sides of it. An unreliable interval stands alone.
        BeatMark Mark(int row) =>
            data.Flags.Length == 0 || choice.Flag!.Role == ColumnRole.Offline
                ? default
                : new(
                    row == 0 || choice.Flag.Role == ColumnRole.Unreliable ? default : data.Flags[row - 1],
                    data.Flags[row]
                );
        if (time is null)
        {
            FollowIntervals(builder, intervals, data, Mark);
            return builder.Build(info);
        }

        var scale = fit?.Scale ?? time.Name.Seconds ?? 1;
        var origin = Origin(time, data, scale, ref info);
        if (fit is { IsExact: true })
        {
            FileClock.FollowBeats(builder, intervals, data.Times, origin, fit, Mark, file.Warnings);
            return builder.Build(info);
        }

        // Stamps to the minute stand still for most rows, and can show only what lasts longer than one of their steps.
        var coarseness =
            time.Steps.Count(step => step == 0) > 0.8 * time.Steps.Length
                ? ValueColumn.TypicalValue(time.Steps) * scale
                : 0;
        FileClock.FollowArrivals(builder, intervals, data.Times, scale, coarseness, Mark);
        var series = builder.Build(info);
        return series.WarnIfClockDisagrees(
            (Array.FindLast(data.Times, Portable.IsFinite) - Array.Find(data.Times, Portable.IsFinite)) * scale
                + series.Values[0] / 1000,
            file.Warnings,
            coarseness
        );
    }

    [MethodImpl(Simd.Hot)]
    private static void FollowIntervals(
        SeriesBuilder builder,
        double[] intervals,
        ColumnData data,
        Func<int, BeatMark> mark
    )
    {
        var flags = data.Flags;
        var skips = data.Missing.Count > 0;
        for (var row = 0; row < intervals.Length; row++)
        {
            if (skips && data.Missing.TryGetValue(row, out var beats))
            {
                builder.AddMissing(beats);
            }

            if (double.IsNaN(intervals[row]) || (flags.Length > 0 && flags[row] == FlagSymbols.Offline))
            {
                builder.AddDropout(intervals[row]);
            }
            else
            {
                builder.Add(intervals[row], flags.Length == 0 ? default : mark(row));
            }
        }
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
