using HrvTools.Series;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Steps.Editing;

/// <summary>
/// The beats of a series in order, in seconds from its start. The first interval and each one after a gap bring two.
/// </summary>
internal sealed class BeatAxis
{
    /// <summary>A time read to a tenth of a second is off by at most this.</summary>
    private const double Reach = 0.05;

    /// <summary>Another lead or another release times a found beat differently, by up to this.</summary>
    private const double FoundReach = 0.12;

    /// <summary>In a fast heart the reach is less: this share of an interval.</summary>
    private const double ReachShare = 0.25;
    private const double Rounding = 1e-6;

    /// <summary>Beats in a gap that lie over this many usual intervals apart have lost one between.</summary>
    private const double LongestBridge = 1.7;

    private readonly List<double> times = [];
    private readonly List<int> intervalOf = [];
    private readonly int[] openings;
    private readonly RRSeries series;

    public BeatAxis(RRSeries series)
    {
        this.series = series;
        AreFound = series.AreFound;
        openings = new int[series.Beats];
        for (var i = 0; i < series.Beats; i++)
        {
            if (i == 0 || series.FollowsGap(i))
            {
                // A file's own clock may leave less room than the interval needs.
                var start = series.StartOf(i) - series.TimeZero;
                times.Add(i == 0 ? start : Math.Max(start, times[^1]));
                intervalOf.Add(i);
            }

            openings[i] = times.Count - 1;
            times.Add(series.Times[i] - series.TimeZero);
            intervalOf.Add(i);
        }
    }

    public bool AreFound { get; }

    private LocalRhythm Rhythm => field ??= new(series);

    /// <summary>Beats before the first and after the last lie infinitely far away.</summary>
    public double this[int beat] =>
        Has(beat) ? times[beat]
        : beat < 0 ? double.NegativeInfinity
        : double.PositiveInfinity;

    public bool Has(int beat) => beat >= 0 && beat < times.Count;

    public int Opening(int interval) => openings[interval];

    public int Closing(int interval) => openings[interval] + 1;

    /// <summary>The one or two intervals that a beat bounds.</summary>
    public int[] IntervalsAt(int beat)
    {
        var own = intervalOf[beat];
        return own + 1 < series.Beats && Opening(own + 1) == beat ? [own, own + 1] : [own];
    }

    public int Nearest(double time)
    {
        var next = Math.Min(FirstFrom(time), times.Count - 1);
        return next > 0 && time - times[next - 1] < times[next] - time ? next - 1 : next;
    }

    /// <summary>Whether two times near a beat are too close to stand for two beats.</summary>
    public bool AreOneBeat(double time, double other)
    {
        var longest = IntervalsAt(Nearest(time)).Max(i => series.Intervals[i]) / 1000;
        return Math.Abs(time - other) <= Math.Min(AreFound ? FoundReach : Reach, ReachShare * longest) + Rounding;
    }

    public List<int> BeatsOf(BeatEdit edit)
    {
        var first = FirstFrom(Snap(edit.Time) - Rounding);
        return [.. Enumerable.Range(first, FirstFrom(Snap(edit.End ?? edit.Time) + Rounding) - first)];
    }

    /// <summary>The intervals that end in the edit's stretch, and the one in which the stretch ends.</summary>
    public List<int> IntervalsOf(BeatEdit edit)
    {
        var from = Snap(edit.Time) - Rounding;
        var to = Snap(edit.End ?? edit.Time) - Rounding;
        var first = intervalOf[Math.Min(FirstFrom(from), times.Count - 1)];
        var candidates = Enumerable.Range(first, series.Beats - first).TakeWhile(i => times[Opening(i)] < to);
        return [.. candidates.Where(i => times[Closing(i)] >= from)];
    }

    /// <summary>The first beat at or after a time. Past the last one, it is their number.</summary>
    public int FirstFrom(double time) => times.BinarySearch(time) is var at && at < 0 ? ~at : at;

    /// <summary>Null where a gap or an end of the series comes before the beat.</summary>
    public int? IntervalBefore(int beat) => Has(beat) && Closing(intervalOf[beat]) == beat ? intervalOf[beat] : null;

    /// <summary>How many beats of the rhythm around it an interval lasts.</summary>
    public int Parts(int interval) => (int)Math.Round(series.Intervals[interval] / Rhythm.Level[interval]);

    /// <summary>The most seconds between two beats that make an interval in the gap before a beat.</summary>
    public double BridgeBefore(int beat) =>
        LongestBridge * Rhythm.Level[intervalOf[Math.Min(beat, times.Count - 1)]] / 1000;

    private double Snap(double time) => AreOneBeat(time, times[Nearest(time)]) ? times[Nearest(time)] : time;
}
