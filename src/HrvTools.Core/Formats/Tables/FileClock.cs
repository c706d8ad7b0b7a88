using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Holds a file's times against its intervals, to find the gaps.</summary>
internal static class FileClock
{
    private const int LagRows = 30;
    private const double Jitter = 0.5;
    private const double LastingLag = 1.5;
    private const double FineSeconds = 0.002;

    /// <summary>For times that mark beats: a step that agrees with neither neighbouring interval is a gap.</summary>
    public static void FollowBeats(
        SeriesBuilder builder,
        StampedIntervals stamped,
        double origin,
        bool marksStart,
        Func<int, IntervalMark> mark,
        NoteList notes
    )
    {
        var (intervals, times, scale) = stamped;
        LeadUpToFirstTime(stamped, marksStart);
        var shift = -origin * scale;
        var summed = 0.0;
        var stated = 0.0;
        for (var row = 0; row < intervals.Length; row++)
        {
            if (double.IsNaN(intervals[row]))
            {
                builder.AddGap();
                continue;
            }

            var length = stamped.Seconds(row);
            var end = times[row] * scale + (marksStart ? length : 0);
            var breaks = row == 0 || double.IsNaN(intervals[row - 1]) || stamped.Disagrees(row);
            if (breaks)
            {
                // A clock that was set back must not fold the recording onto itself.
                var overlap = builder.Clock + length - (end + shift);
                shift += builder.Count > 0 && overlap > 0 ? overlap : 0;
                builder.AddGap();
            }
            else if (!double.IsNaN(stamped.Step(row)))
            {
                summed += length;
                stated += stamped.Step(row);
            }

            // Rounded times would add jitter, so between gaps the intervals keep the clock.
            if (!double.IsNaN(end) && (breaks || stamped.Resolution(row) <= FineSeconds))
            {
                builder.AddEndingAt(intervals[row], end + shift, mark(row));
            }
            else
            {
                builder.Add(intervals[row], mark(row));
            }
        }

        // A wrong unit such as 1/1024 s passes every single step, and shows only in the sum.
        const string Advice = "Check the unit: some devices count 1024 to the second, which -SampleRate 1024 reads.";
        WarnIfApart(summed, stated, 0, Advice, notes);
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
        Func<int, IntervalMark> mark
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
        var runStart = 0;
        for (var row = 0; row < lags.Length; row++)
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
        NoteList notes,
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
                notes
            );
        }

        return series;
    }

    private static void WarnIfApart(double summed, double clock, double coarseness, string advice, NoteList notes)
    {
        if (Math.Abs(summed - clock) > Math.Max(5, 0.01 * clock) + coarseness)
        {
            notes.Add(
                "Clock",
                $"The intervals add up to {summed:F0} s, but the file's own clock ran for {clock:F0} s. {advice}"
            );
        }
    }

    /// <summary>Rows before the first stated time must lead up to it, not start from zero.</summary>
    private static void LeadUpToFirstTime(StampedIntervals stamped, bool marksStart)
    {
        for (var row = Array.FindIndex(stamped.Times, Portable.IsFinite) - 1; row >= 0; row--)
        {
            var length = stamped.Seconds(marksStart ? row : row + 1);
            stamped.Times[row] = stamped.Times[row + 1] - (length > 0 ? length / stamped.Scale : 0);
        }
    }
}
