namespace HrvTools.Series;

/// <summary>
/// The intervals that cleaning removed are counted on the one after their gap, or on a series' last. Where a part cut
/// by time begins or ends in such a gap, it gets only its share of them.
/// </summary>
internal static class RemovedIntervals
{
    /// <summary>The marks of the intervals from <paramref name="start"/> on, copied only if a count changes.</summary>
    public static ReadOnlyMemory<BeatMark> Within(
        RRSeries series,
        int start,
        ReadOnlyMemory<BeatMark> marks,
        TimeFrame frame
    )
    {
        if (frame.Zero is not { } from)
        {
            return marks;
        }

        int Share(int interval) =>
            interval < series.Beats
                ? EndedBy(series, interval, from + frame.Seconds) - EndedBy(series, interval, from)
                : 0;
        var last = start + marks.Length - 1;
        var atEnd = Share(last) + Share(last + 1);
        var atStart = last == start ? atEnd : Share(start);
        if (atStart == marks.Span[0].Removed && atEnd == marks.Span[^1].Removed)
        {
            return marks;
        }

        var shared = marks.ToArray();
        shared[0] = shared[0] with { Removed = atStart };
        shared[^1] = shared[^1] with { Removed = atEnd };
        return shared;
    }

    /// <summary>The removed intervals are taken to be equally long, and each belongs where it ends.</summary>
    private static int EndedBy(RRSeries series, int interval, double time)
    {
        const double Rounding = 1e-6;
        var removed = series.Mark(interval).Removed;
        var end = series.Times[interval];
        var gapStart = interval == 0 ? series.TimeZero : series.Times[interval - 1];
        var before = Math.Max(0, series.StartOf(interval) - gapStart);
        var after = interval == series.Beats - 1 ? series.TimeZero + series.NominalSeconds - end : 0;
        if (before + after < Rounding)
        {
            return time >= end - Rounding ? removed : 0;
        }

        static double Passed(double seconds, double most) => Math.Min(Math.Max(seconds, 0), most);
        var passed = Passed(time - gapStart, before) + Passed(time - end, after);
        return (int)(removed * passed / (before + after) + Rounding);
    }
}
