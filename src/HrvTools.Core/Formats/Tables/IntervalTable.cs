using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Makes a series of a column of intervals, with the gaps that its clock shows.</summary>
internal static class IntervalTable
{
    public static RRSeries Build(InputFile file, ColumnChoice choice, ColumnData data)
    {
        var column = choice.Value!;
        var isMicroseconds = file.Options.Unit == IntervalUnit.Auto && column.Name.Seconds == 1e-6;
        var options = file.Options with { SampleRate = file.Options.SampleRate ?? (isMicroseconds ? 1e6 : null) };
        var fit = choice.Time is null ? null : ClockFit.Best(column, choice.Time, options);
        var usesClock =
            choice.Time is not null && file.Rules.First(new ClockRules(file, column, choice.Time, fit).All) == true;
        var intervals = data.Values;
        if (options.SampleRate is { } rate)
        {
            intervals = Array.ConvertAll(intervals, samples => samples * 1000 / rate);
        }
        else
        {
            var rules = new UnitRules(file, column, ValueColumn.TypicalValue(intervals), usesClock ? fit : null);
            ValueColumn.ToMilliseconds(intervals, file.Rules.First(rules.All)!.Value);
        }

        return usesClock ? ByClock(intervals, data, choice.Time!, fit, file.Notes) : WithoutClock(intervals, data);
    }

    private static RRSeries ByClock(
        double[] intervals,
        ColumnData data,
        TableColumn time,
        ClockFit? fit,
        NoteList notes
    )
    {
        var builder = new SeriesBuilder();
        var scale = fit?.Scale ?? time.Name.Seconds ?? 1;
        var (origin, info) = data.Origin(scale);
        data.IsConfirmedByClock = fit is { IsExact: true };
        if (fit is { IsExact: true })
        {
            FileClock.FollowBeats(builder, new(intervals, data.Times, scale), origin, fit.MarksStart, data.Mark, notes);
            return builder.Build(info);
        }

        // Stamps to the minute stand still for most rows, and can show only what lasts longer than one of their steps.
        var standsStill = time.Steps.Count(step => step == 0) > 0.8 * time.Steps.Length;
        var coarseness = standsStill ? time.TypicalStep * scale : 0;
        FileClock.FollowArrivals(builder, intervals, data.Times, scale, coarseness, data.Mark);
        var series = builder.Build(info);

        // The intervals keep the axis, which so starts at the first beat, however late the file's clock has that.
        var lead = (Array.Find(data.Times, Portable.IsFinite) - origin) * scale - series.Times[0];
        series = series.With(series.Info.WithOrigin(info.Clock.Origin - (lead > 0 ? lead : 0)));
        var span = Array.FindLast(data.Times, Portable.IsFinite) - Array.Find(data.Times, Portable.IsFinite);
        return series.WarnIfClockDisagrees(span * scale + series.Values[0] / 1000, notes, coarseness);
    }

    [MethodImpl(Simd.Hot)]
    private static RRSeries WithoutClock(double[] intervals, ColumnData data)
    {
        var builder = new SeriesBuilder();
        var hasFlags = data.Flags.Length > 0;
        for (var row = 0; row < intervals.Length; row++)
        {
            if (data.Missing.Count > 0 && data.Missing.TryGetValue(row, out var beats))
            {
                builder.AddMissing(beats);
            }

            if (data.IsDropout(row))
            {
                builder.AddDropout(intervals[row]);
            }
            else
            {
                builder.Add(intervals[row], hasFlags ? data.Mark(row) : default);
            }
        }

        return builder.Build(data.Info);
    }
}
