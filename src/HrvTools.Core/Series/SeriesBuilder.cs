using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series.Info;

namespace HrvTools.Series;

/// <summary>
/// Collects intervals in order and keeps their clock. Every reader ends here, so the limits are checked here.
/// </summary>
internal sealed class SeriesBuilder
{
    public const double LatestTime = 1e10;
    private const double LongestInterval = 86_400_000;
    private const double ShortestInterval = 1e-3;

    private readonly ChunkedList<double> intervals = new();
    private readonly ChunkedList<double> times = new();
    private readonly ChunkedList<IntervalMark> marks = new();
    private bool gapPending;
    private double lastInterval;
    private double anchor;
    private double sinceAnchorMs;

    public int Count => intervals.Count;

    /// <summary>Where the next interval would start, in seconds.</summary>
    public double Clock => anchor + sinceAnchorMs / 1000;

    public static HrvException TooManyBeats() =>
        HrvError.LimitExceeded.Because(
            "It holds more than 10 million intervals, the most that a series can have. Split the recording."
        );

    /// <summary>
    /// A series that starts at time 0. NaN marks a dropout, and <paramref name="pauses"/> the seconds lost before some
    /// indices.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static RRSeries FromIntervals(RecordingInfo info, double[] intervals, Dictionary<int, double>? pauses = null)
    {
        var builder = new SeriesBuilder();
        for (var i = 0; i < intervals.Length; i++)
        {
            if (pauses is not null && pauses.TryGetValue(i, out var seconds))
            {
                builder.AddGap(seconds);
            }

            var interval = intervals[i];
            if (double.IsNaN(interval))
            {
                builder.AddDropout();
            }
            else
            {
                builder.Add(interval);
            }
        }

        return builder.Build(info);
    }

    /// <summary>Adds an interval in ms that starts where the clock stands.</summary>
    public void Add(double interval, IntervalMark mark = default)
    {
        sinceAnchorMs += interval;
        Append(interval, mark);
    }

    /// <summary>
    /// Adds an interval whose end the file states. A stated time that would not move the clock on is ignored.
    /// </summary>
    public void AddEndingAt(double interval, double end, IntervalMark mark = default)
    {
        if (Count == 0 || end > Clock)
        {
            anchor = end;
            sinceAnchorMs = 0;
        }
        else
        {
            sinceAnchorMs += interval;
        }

        Append(interval, mark);
    }

    /// <summary>Marks a gap before the next interval, and moves the clock on by the time known to be lost.</summary>
    public void AddGap(double lostSeconds = 0)
    {
        gapPending = Count > 0;
        anchor += Math.Max(0, lostSeconds);
    }

    /// <summary>
    /// A gap where one interval is missing. If its length in ms is unknown, the clock moves on by the one before it.
    /// </summary>
    public void AddDropout(double length = double.NaN) => AddGap((double.IsNaN(length) ? lastInterval : length) / 1000);

    /// <summary>A gap of some beats, each taken to be as long as the one before.</summary>
    public void AddMissing(double beats) => AddGap(beats * lastInterval / 1000);

    public RRSeries Build(RecordingInfo info)
    {
        if (Count == 0)
        {
            throw HrvError.EmptyInput.Because("It holds no intervals.");
        }

        var series = new RRSeries(info, intervals.Drain(), times.Drain(), marks.Drain());
        return series.With(info.With(info.History with { Irregular = IrregularRhythm.Search(series) }));
    }

    /// <summary>The same recording with these beats, after cleaning or editing.</summary>
    public RRSeries Replace(RRSeries earlier, RecordingInfo info, IEnumerable<double> removed)
    {
        var series = Build(info);
        var history = info.History.WithRemoved(removed) with { Irregular = IrregularRhythm.Retained(earlier, series) };
        return series.With(info.With(history), earlier.FixedFrame, earlier.Original);
    }

    [MethodImpl(Simd.Hot)]
    private void Append(double interval, IntervalMark mark)
    {
        if (Count == RRSeries.MaxBeats)
        {
            throw TooManyBeats();
        }

        if (interval is not (>= ShortestInterval and <= LongestInterval) || Math.Abs(Clock) is not <= LatestTime)
        {
            throw HrvError.InvalidInterval.Because(
                $"Interval {Count + 1} would be {interval:G6} ms and end at {Clock:G6} s, "
                    + $"which no recording has. Check -Unit and -Column.",
                parameter: "Unit"
            );
        }

        var afterGap = Count > 0 && (gapPending || mark.AfterGap);
        mark = mark with { AfterGap = afterGap, RunStart = afterGap || Count == 0 ? mark.RunStart : default };
        gapPending = false;

        // Most files have no marks, and then none are stored.
        if (marks.Count > 0 || afterGap || mark.Corrected || mark.Closing.IsLabelled || mark.RunStart.IsLabelled)
        {
            while (marks.Count < Count)
            {
                marks.Add(default);
            }

            marks.Add(mark);
        }

        lastInterval = interval;
        intervals.Add(interval);
        times.Add(Clock);
    }
}
