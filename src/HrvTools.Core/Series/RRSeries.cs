using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools;

/// <summary>
/// An immutable series of intervals, or of values made from them, with their times, gaps, labels, tags and history.
/// </summary>
public sealed class RRSeries
{
    internal const int MaxBeats = 10_000_000;

    /// <summary>Changes below this, in ms, are rounding.</summary>
    internal const double NoChange = 1e-6;

    private readonly ReadOnlyMemory<double> values;
    private readonly ReadOnlyMemory<double> times;
    private readonly ReadOnlyMemory<BeatMark> marks;
    private readonly ReadOnlyMemory<double> recorded;
    private readonly Lazy<(int Start, int Count)[]> irregular;

    /// <param name="info">Name, tags and history.</param>
    /// <param name="values">At least one value.</param>
    /// <param name="times">Where each interval ends, in seconds, rising.</param>
    /// <param name="marks">One for each value, or none if all are ordinary.</param>
    /// <param name="recorded">The intervals behind converted values, or none if the values are the intervals.</param>
    /// <param name="irregular">The irregular stretches, if they follow from those of another series.</param>
    internal RRSeries(
        SeriesInfo info,
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<double> times,
        ReadOnlyMemory<BeatMark> marks = default,
        ReadOnlyMemory<double> recorded = default,
        Lazy<(int Start, int Count)[]>? irregular = null
    )
    {
        Info = info;
        this.values = values;
        this.times = times;
        this.marks = marks;
        this.recorded = recorded;
        this.irregular = irregular ?? new(() => IrregularRhythm.Search(this));
        long corrected = 0;
        long removed = 0;
        var all = marks.Span;
        for (var i = 0; i < all.Length; i++)
        {
            Gaps += i > 0 && all[i].AfterGap ? 1 : 0;
            corrected += all[i].Corrected ? 1 : 0;
            removed += all[i].Removed;
        }

        CorrectedPercent = 100.0 * (corrected + removed) / (Beats + removed);
    }

    /// <summary>The name of the file, or the name given.</summary>
    public string Name => Info.Name;

    /// <summary>The number of intervals.</summary>
    public int Beats => values.Length;

    /// <summary>The number of places where an interval does not directly follow the one before.</summary>
    public int Gaps { get; }

    /// <summary>The mean interval in ms. Null for differences, heart rates and other signals.</summary>
    public double? MeanRR => Kind is SeriesKind.Intervals or SeriesKind.Detrended ? Sample.Mean(Intervals) : null;

    /// <summary>From the first beat to the last, gaps included. Null for a signal with no clock.</summary>
    public TimeSpan? Duration =>
        Kind == SeriesKind.Signal ? null : TimeSpan.FromTicks((long)Math.Round(Seconds * TimeSpan.TicksPerSecond));

    /// <summary>What the values are: intervals, or something that was made from them.</summary>
    public SeriesKind Kind => Info.Kind;

    /// <summary>Whose heart it is.</summary>
    public Population Population => Info.Population;

    /// <summary>The share of its time that its intervals fill, in percent. The rest is gaps.</summary>
    public double? UsablePercent =>
        Kind == SeriesKind.Signal ? null : Math.Min(100, Math.Round(Sample.Sum(Intervals) / 10 / NominalSeconds, 6));

    /// <summary>The share of intervals that cleaning changed or removed, in percent.</summary>
    public double CorrectedPercent { get; }

    /// <summary>When the recording began, by the file's own clock.</summary>
    public DateTime? StartTime => Info.StartTime;

    /// <summary>The time zone of StartTime, if the file states one.</summary>
    public TimeSpan? UtcOffset => Info.UtcOffset;

    /// <summary>The format that the file was read as.</summary>
    public RRFormat? Format => Info.Format;

    /// <summary>The file that the series came from.</summary>
    public string? Path => Info.Path;

    /// <summary>The warnings from reading that file, for runs that nobody watches.</summary>
    public string ImportNotes => Info.ImportNotes;

    /// <summary>What was done to the series.</summary>
    public string Steps => Info.Steps;

    internal SeriesInfo Info { get; }

    internal TagSet Tags => Info.Tags;

    internal ReadOnlySpan<double> Values => values.Span;

    internal ReadOnlySpan<double> Times => times.Span;

    /// <summary>The intervals in ms behind the values. A signal's samples count as a second apart.</summary>
    internal ReadOnlySpan<double> Intervals => IsConverted ? recorded.Span : values.Span;

    internal bool IsConverted => !recorded.IsEmpty;

    internal bool HasMarks => !marks.IsEmpty;

    internal IReadOnlyList<(int Start, int Count)> IrregularRanges => irregular.Value;

    internal double FirstBeatTime => StartOf(0);

    internal double Seconds => Times[Beats - 1] - FirstBeatTime;

    /// <summary>What elapsed times count from.</summary>
    internal double TimeZero => Info.Frame.Zero ?? FirstBeatTime;

    /// <summary>How long it counts as when it is cut again: ten selected minutes hold two windows of five.</summary>
    internal double NominalSeconds => Math.Max(Times[Beats - 1] - TimeZero, Info.Frame.Seconds);

    internal string UnitName =>
        Kind switch
        {
            SeriesKind.HeartRate => "bpm",
            SeriesKind.Signal => "",
            _ => "ms",
        };

    /// <summary>A copy of the values: intervals in ms, unless the series was converted.</summary>
    public double[] ToArray() => values.ToArray();

    /// <summary>Where each interval ends, in seconds on the file's own time axis.</summary>
    public double[] GetTimes() => times.ToArray();

    /// <summary>The 0-based indices of the intervals that follow a gap.</summary>
    public int[] GetGapIndices() => [.. Enumerable.Range(0, Beats).Where(FollowsGap)];

    /// <summary>The WFDB symbol of the beat that ends each interval, or an empty string.</summary>
    public string[] GetLabels() =>
        [
            .. Enumerable
                .Range(0, Beats)
                .Select(i => Mark(i).Closing)
                .Select(label => label == '\0' ? "" : label.ToString()),
        ];

    public IReadOnlyDictionary<string, object?> GetTags() => Tags.AsDictionary();

    public override string ToString() => Name;

    internal BeatMark Mark(int index) => marks.IsEmpty ? default : marks.Span[index];

    internal bool FollowsGap(int index) => index > 0 && Mark(index).AfterGap;

    internal double StartOf(int index) => Times[index] - Intervals[index] / 1000;

    /// <summary>Seconds from the start to the end of each interval.</summary>
    internal double[] ElapsedTimes() => Sample.Of(Beats, i => Times[i] - TimeZero);

    /// <summary>
    /// The runs between gaps. A gap that lost at most <paramref name="bridgedSeconds"/> does not end a run.
    /// </summary>
    internal List<(int Start, int Count)> Runs(double bridgedSeconds = double.NegativeInfinity)
    {
        var runs = new List<(int, int)>();
        var start = 0;
        for (var i = 1; Gaps > 0 && i < Beats; i++)
        {
            if (FollowsGap(i) && StartOf(i) - Times[i - 1] > bridgedSeconds)
            {
                runs.Add((start, i - start));
                start = i;
            }
        }

        runs.Add((start, Beats - start));
        return runs;
    }

    /// <summary>Each value and the next, where no gap parts them.</summary>
    internal (double[] Earlier, double[] Later) SuccessivePairs()
    {
        double[] earlier = new double[Beats - 1 - Gaps];
        double[] later = new double[Beats - 1 - Gaps];
        var at = 0;
        foreach (var (start, count) in Runs())
        {
            Values.Slice(start, count - 1).CopyTo(earlier.AsSpan(at));
            Values.Slice(start + 1, count - 1).CopyTo(later.AsSpan(at));
            at += count - 1;
        }

        return (earlier, later);
    }

    /// <summary>
    /// For a step that may lose the first or last beats, and must not move a protocol's times with them.
    /// </summary>
    internal SeriesInfo InSameFrame(SeriesInfo info) =>
        info with
        {
            Frame = Info.Frame with { Zero = TimeZero, Seconds = NominalSeconds },
        };

    internal RRSeries With(SeriesInfo info) => new(info, values, times, marks, recorded, IrregularFor(info));

    internal RRSeries WithDoubts(IEnumerable<HrvWarning> doubts) =>
        With(Info with { Doubts = [.. Info.Doubts.Union(doubts)] });

    internal RRSeries WithValues(SeriesInfo info, double[] converted) =>
        new(info, converted, times, marks, IsConverted ? recorded : values, IrregularFor(info));

    /// <summary>The same recording with other beats, after cleaning or editing.</summary>
    internal RRSeries Reworked(SeriesInfo info, double[] newValues, double[] newTimes, BeatMark[] newMarks)
    {
        var reworked = new RRSeries(InSameFrame(info), newValues, newTimes, newMarks);
        var ranges = IrregularRhythm.AfterReworking(this, reworked);
        return new(reworked.Info, newValues, newTimes, newMarks, irregular: new(() => ranges));
    }

    /// <summary>Shares the arrays, so that overlapping windows cost no memory.</summary>
    internal RRSeries Slice(int start, int count, SeriesInfo info) =>
        new(
            info,
            values.Slice(start, count),
            times.Slice(start, count),
            HasMarks ? RemovedIntervals.Within(this, start, marks.Slice(start, count), info.Frame) : default,
            IsConverted ? recorded.Slice(start, count) : default,
            new(() => IrregularRhythm.Within(irregular.Value, start, count))
        );

    /// <summary>Keeps some intervals, at least one, and marks a gap wherever others were left out.</summary>
    internal RRSeries Filter(Func<int, bool> keep, SeriesInfo info, bool countsAsCleaning = false)
    {
        int[] kept = [.. Enumerable.Range(0, Beats).Where(keep)];
        var keptMarks = new BeatMark[kept.Length];
        for (var k = 0; k < kept.Length; k++)
        {
            int from = k == 0 ? 0 : kept[k - 1] + 1;
            int to = k == kept.Length - 1 ? Beats : kept[k] + 1;
            int removed = 0;
            for (var i = from; i < to; i++)
            {
                removed += Mark(i).Removed + (countsAsCleaning && i != kept[k] ? 1 : 0);
            }

            keptMarks[k] = Mark(kept[k]) with
            {
                AfterGap = k > 0 && (from < kept[k] || FollowsGap(kept[k])),
                Removed = removed,
            };
        }

        double[] Pick(ReadOnlyMemory<double> all) => all.IsEmpty ? [] : Array.ConvertAll(kept, i => all.Span[i]);
        var keptIrregular = IrregularRhythm.Among(irregular.Value, kept);
        return new(InSameFrame(info), Pick(values), Pick(times), keptMarks, Pick(recorded), new(() => keptIrregular));
    }

    /// <summary>The same intervals have the same stretches, unless they are now another population's.</summary>
    private Lazy<(int Start, int Count)[]>? IrregularFor(SeriesInfo info) =>
        info.Population == Population ? irregular : null;
}
