using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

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
    private readonly ReadOnlyMemory<IntervalMark> marks;
    private readonly ReadOnlyMemory<double> recorded;
    private readonly Beat firstBeat;
    private readonly int corrected;

    /// <param name="info">Name, tags and history.</param>
    /// <param name="values">At least one value.</param>
    /// <param name="times">Where each interval ends, in seconds, rising.</param>
    /// <param name="marks">One for each value, or none if all are ordinary.</param>
    /// <param name="recorded">The intervals behind converted values, or none if the values are the intervals.</param>
    /// <param name="firstBeat">The first beat, where the marks begin within a run.</param>
    internal RRSeries(
        RecordingInfo info,
        ReadOnlyMemory<double> values,
        ReadOnlyMemory<double> times,
        ReadOnlyMemory<IntervalMark> marks = default,
        ReadOnlyMemory<double> recorded = default,
        Beat? firstBeat = null
    )
    {
        Info = info;
        this.values = values;
        this.times = times;
        this.marks = marks;
        this.recorded = recorded;
        this.firstBeat = firstBeat ?? Mark(0).RunStart;
        var all = marks.Span;
        for (var i = 0; i < all.Length; i++)
        {
            Gaps += i > 0 && all[i].AfterGap ? 1 : 0;
            corrected += all[i].Corrected ? 1 : 0;
        }
    }

    /// <summary>The name of the file, or the name given.</summary>
    public string Name => Source.Name;

    /// <summary>The number of intervals.</summary>
    public int Beats => values.Length;

    /// <summary>The number of places where an interval does not directly follow the one before.</summary>
    public int Gaps { get; }

    /// <summary>The mean interval in ms. Null for differences, heart rates and other signals.</summary>
    public double? MeanRR => Kind is SeriesKind.Intervals or SeriesKind.Detrended ? Sample.Mean(Intervals) : null;

    /// <summary>From the first beat to the last, gaps included. Null for a signal with no clock.</summary>
    public TimeSpan? Duration => Kind == SeriesKind.Signal ? null : Moment.Span(Seconds);

    /// <summary>What the values are: intervals, or something that was made from them.</summary>
    public SeriesKind Kind { get; private init; }

    /// <summary>Whose heart it is.</summary>
    public Population Population => Info.Population;

    /// <summary>The share of its time that its intervals fill, in percent. The rest is gaps.</summary>
    public double? UsablePercent =>
        Kind == SeriesKind.Signal ? null : Math.Min(100, Math.Round(Sample.Sum(Intervals) / 10 / AskedSeconds, 6));

    /// <summary>The share of intervals that cleaning changed or removed, in percent.</summary>
    public double CorrectedPercent => 100.0 * (corrected + Removed.Length) / (Beats + Removed.Length);

    /// <summary>
    /// Good, Fair or Poor, by the time usable, the share corrected, the artefacts left and the rhythm.
    /// </summary>
    public HrvQuality Quality => Assessment.Quality;

    /// <summary>When the recording began, by the file's own clock.</summary>
    public DateTime? StartTime => Clock.Start;

    /// <summary>The time of day at which it began, which a file may know without the date.</summary>
    public TimeSpan? StartTimeOfDay => Clock.TimeOfDay;

    /// <summary>The time zone of StartTime, if the file states one.</summary>
    public TimeSpan? UtcOffset => Clock.UtcOffset;

    /// <summary>The format that the file was read as.</summary>
    public RRFormat? Format => Source.Format;

    /// <summary>The file that the series came from.</summary>
    public string? Path => Source.Path;

    /// <summary>The warnings from reading that file and finding its beats, for runs that nobody watches.</summary>
    public string ImportNotes => Note.Text(Notes.Where(note => note.IsFromImport));

    /// <summary>What was done to the series.</summary>
    public string Steps => History.Steps;

    internal RecordingInfo Info { get; }

    internal Source Source => Info.Source;

    internal Clock Clock => Info.Clock;

    internal History History => Info.History;

    internal TimeFrame Frame { get; private init; }

    internal Assessment Assessment => field ??= new(this);

    /// <summary>The whole recording as it was read or found, before any step changed its beats.</summary>
    internal RRSeries Original => Origin ?? this;

    internal Fingerprint Fingerprint => Origin?.Fingerprint ?? (field ??= new(this));

    /// <summary>Whether its beats were found in a waveform, and may differ with another lead or release.</summary>
    internal bool AreFound => HasBeat(beat => beat.By == Labeller.Detector);

    /// <summary>The notes of its history that bear on its own stretch of time.</summary>
    internal IEnumerable<Note> Notes => History.Notes.Where(note => note.Stretch?.Touches(Extent) != false);

    internal TagSet Tags => Info.Tags;

    internal ReadOnlySpan<double> Values => values.Span;

    internal ReadOnlySpan<double> Times => times.Span;

    /// <summary>The intervals in ms behind the values. A signal's samples count as a second apart.</summary>
    internal ReadOnlySpan<double> Intervals => IsConverted ? recorded.Span : values.Span;

    internal bool IsConverted => !recorded.IsEmpty;

    internal bool HasMarks => !marks.IsEmpty;

    /// <summary>Where its own removed intervals ended.</summary>
    internal ReadOnlySpan<double> Removed =>
        Extent.Among(History.Removed) is var (start, count) ? History.Removed.AsSpan(start, count) : default;

    internal double FirstBeatTime => StartOf(0);

    internal double Seconds => Times[Beats - 1] - FirstBeatTime;

    /// <summary>What elapsed times count from.</summary>
    internal double TimeZero => Frame.Zero ?? FirstBeatTime;

    /// <summary>How long it counts as when it is cut again: ten selected minutes hold two windows of five.</summary>
    internal double NominalSeconds => Math.Max(Times[Beats - 1] - TimeZero, Frame.Seconds);

    internal double AskedSeconds => Math.Max(NominalSeconds, Frame.Asked);

    internal Stretch Extent => new(TimeZero, TimeZero + NominalSeconds);

    /// <summary>For a step that may lose the first or last beats, and must not move a protocol's times.</summary>
    internal TimeFrame FixedFrame => Frame with { Zero = TimeZero, Seconds = NominalSeconds };

    internal string UnitName =>
        Kind switch
        {
            SeriesKind.HeartRate => "bpm",
            SeriesKind.Signal => "",
            _ => "ms",
        };

    private RRSeries? Origin { get; init; }

    private int[] GapIndices => field ??= Gaps == 0 ? [] : [.. Enumerable.Range(0, Beats).Where(FollowsGap)];

    /// <summary>A copy of the values: intervals in ms, unless the series was converted.</summary>
    public double[] ToArray() => values.ToArray();

    /// <summary>Where each interval ends, in seconds on the file's own time axis.</summary>
    public double[] GetTimes() => times.ToArray();

    /// <summary>The 0-based indices of the intervals that follow a gap.</summary>
    public int[] GetGapIndices() => [.. GapIndices];

    /// <summary>The WFDB symbol of the beat that ends each interval, or an empty string.</summary>
    public string[] GetLabels() =>
        [.. Enumerable.Range(0, Beats).Select(Closing).Select(beat => beat.IsLabelled ? beat.Label.ToString() : "")];

    /// <summary>Every note on it, the routine ones and the reasons for its Quality too.</summary>
    public IReadOnlyList<HrvNote> GetNotes() => HrvNote.Of(Notes.Concat(Assessment.Notes), TimeZero);

    public IReadOnlyDictionary<string, object?> GetTags() => Tags.AsDictionary();

    public override string ToString() => Name;

    [MethodImpl(Simd.Hot | Simd.Inline)]
    internal IntervalMark Mark(int index) => marks.IsEmpty ? default : marks.Span[index];

    internal Beat Closing(int interval) => Mark(interval).Closing;

    internal Beat Opening(int interval) =>
        interval == 0 ? firstBeat
        : FollowsGap(interval) ? Mark(interval).RunStart
        : Closing(interval - 1) is { By: not Labeller.Device } beat ? beat
        : default;

    internal bool IsBetween(int interval, string labels) =>
        Opening(interval).IsAmong(labels) && Closing(interval).IsAmong(labels);

    internal bool HasBeat(Func<Beat, bool> condition) =>
        HasMarks && Enumerable.Range(0, Beats).Any(i => condition(Opening(i)) || condition(Closing(i)));

    /// <summary>The time between an interval and the one before it, or the nearest end of the series.</summary>
    internal Stretch Before(int interval)
    {
        var from = interval == 0 ? TimeZero : Times[Math.Min(interval, Beats) - 1];
        return new(from, Math.Max(from, interval < Beats ? StartOf(interval) : Extent.To));
    }

    [MethodImpl(Simd.Hot | Simd.Inline)]
    internal bool FollowsGap(int index) => Gaps > 0 && index > 0 && Mark(index).AfterGap;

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
        foreach (var i in GapIndices)
        {
            if (StartOf(i) - Times[i - 1] > bridgedSeconds)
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

    internal RRSeries With(RecordingInfo info, TimeFrame? frame = null, RRSeries? origin = null) =>
        new(info, values, times, marks, recorded, firstBeat)
        {
            Kind = Kind,
            Frame = frame ?? Frame,
            Origin = origin ?? Origin,
        };

    internal RRSeries WithNotes(IEnumerable<Note> notes) =>
        With(Info.WithNotes(notes.Select(note => note.Placed(Before))));

    internal RRSeries WithImportNotes(IEnumerable<Note> notes) =>
        WithNotes(notes.Select(note => note with { IsFromImport = true }));

    internal RRSeries WithValues(RecordingInfo info, SeriesKind kind, double[] converted) =>
        new(info, converted, times, marks, IsConverted ? recorded : values, firstBeat)
        {
            Kind = kind,
            Frame = Frame,
            Origin = Original,
        };

    /// <summary>Shares the arrays, so that overlapping windows cost no memory.</summary>
    internal RRSeries Slice(int start, int count, RecordingInfo info, TimeFrame frame = default) =>
        new(
            info,
            values.Slice(start, count),
            times.Slice(start, count),
            HasMarks ? marks.Slice(start, count) : default,
            IsConverted ? recorded.Slice(start, count) : default,
            Opening(start)
        )
        {
            Kind = Kind,
            Frame = frame,
            Origin = Original,
        };

    /// <summary>
    /// Without the intervals that were filled in, whose turns and signs are the cleaner's and no heart's.
    /// </summary>
    internal RRSeries AsRecorded() => corrected > 0 && corrected < Beats ? Filter(i => !Mark(i).Corrected, Info) : this;

    internal Ticks ClockTicks() => Ticks.Of(AsRecorded().Values);

    /// <summary>Keeps some intervals, at least one, and marks a gap wherever others were left out.</summary>
    internal RRSeries Filter(Func<int, bool> keep, RecordingInfo info)
    {
        int[] kept = [.. Enumerable.Range(0, Beats).Where(keep)];
        IntervalMark Kept(int i, int k) =>
            k == 0 || kept[k - 1] < i - 1 ? Mark(i) with { AfterGap = k > 0, RunStart = Opening(i) } : Mark(i);

        double[] Pick(ReadOnlyMemory<double> all) => all.IsEmpty ? [] : Array.ConvertAll(kept, i => all.Span[i]);
        return new(info, Pick(values), Pick(times), kept.Select(Kept).ToArray(), Pick(recorded))
        {
            Kind = Kind,
            Frame = FixedFrame,
            Origin = Original,
        };
    }
}
