using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Steps;

/// <summary>Ways to take part of a series. Times count from its start.</summary>
internal static class SeriesSelection
{
    /// <summary>The id of the note on a selection that the series does not fill.</summary>
    public const string Short = "ShortSelection";

    private const double SameTime = Stretch.SameTime;
    private static readonly SeriesKind[] Clocked =
    [
        SeriesKind.Intervals,
        SeriesKind.Detrended,
        SeriesKind.Derived,
        SeriesKind.HeartRate,
    ];

    public static RRSeries ByBeats(RRSeries series, int skip, int? first, int? last, NoteList notes)
    {
        var left = series.Beats - skip;
        if (left <= 0)
        {
            throw HrvError.EmptySelection.Because(
                $"It has only {series.Beats} intervals, so skipping {skip} leaves none."
            );
        }

        var count = Math.Min(left, first ?? last ?? left);
        if (count < (first ?? last))
        {
            notes.Add(new Note(Short, $"Only {count} of the {first ?? last} intervals asked for are there.").AtEnd());
        }

        var start = last is null ? skip : left - count;
        return Cut(series, start, count, Invariant($"{count} beats from index {start}"));
    }

    public static RRSeries ByTime(RRSeries series, double start, double? duration, NoteList notes)
    {
        RequireClock(series);
        var (from, count) = EndingWithin(series, start, start + (duration ?? series.NominalSeconds));
        if (count == 0)
        {
            throw HrvError.EmptySelection.Because(
                $"No interval ends in that time, from {start} s on. The series lasts {series.NominalSeconds:F1} s."
            );
        }

        var step = duration is null ? Invariant($"from {start} s") : Invariant($"{duration} s from {start} s");
        var seconds = Math.Min(duration ?? double.MaxValue, series.NominalSeconds - start);
        var part = Cut(series, from, count, step, (start, seconds));
        if (duration is { } asked && asked - seconds > series.Intervals[series.Beats - 1] / 1000)
        {
            notes.Add(new Note(Short, $"Only {seconds:F1} s of the {asked} s asked for are there.").AtEnd());
            return part.With(part.Info, part.Frame with { Asked = asked });
        }
        return part;
    }

    /// <summary>Null if no interval ends in that time, which may begin before the series does.</summary>
    public static RRSeries? Between(RRSeries series, double start, double seconds, string step)
    {
        var (from, count) = EndingWithin(series, start, start + seconds);
        return count > 0 ? Cut(series, from, count, step, (start, seconds)) : null;
    }

    public static RRSeries MostStationary(RRSeries series, int width, int lags, Workers workers)
    {
        series.RequireBeats(width, "this -MostStationary window");
        var statistics = Stationarity.Statistics(series, width, lags, workers);
        var least = statistics.Where(Portable.IsFinite).DefaultIfEmpty(double.NaN).Min();
        var start = Array.FindIndex(statistics, statistic => statistic <= least + 1e-9 * Math.Abs(least));
        if (start < 0)
        {
            throw HrvError.ConstantSeries.Because(
                "Every window is constant, so none can be ranked by the KPSS statistic."
            );
        }

        return Cut(
            series,
            start,
            width,
            Invariant($"most stationary {width} beats from index {start} (KPSS {least:G4}, {lags} lags)"),
            kpss: statistics
        );
    }

    public static RRSeries Normal(RRSeries series, string labels, NoteList notes)
    {
        int[] normal = [.. Enumerable.Range(0, series.Beats).Where(i => series.IsBetween(i, labels))];
        if (normal.Length == 0)
        {
            throw HrvError.EmptySelection.Because(
                $"No interval has one of the labels {labels} at both ends. "
                    + $"Its labels are {string.Concat(series.GetLabels().Distinct())}: choose with -NormalLabel."
            );
        }

        var intervals = Array.ConvertAll(normal, i => series.Intervals[i]);
        var impossible = ImpossibleIntervals.Find(intervals);
        int[] dropped = [.. normal.Where((_, k) => impossible[k])];
        if (dropped.Length == normal.Length)
        {
            throw HrvError.EmptySelection.Because(
                "No interval has a length that a heart could have made. Check -Unit."
            );
        }

        foreach (var i in dropped)
        {
            var note = new Note(
                "Impossible",
                $"-Normal left out an interval of {series.Intervals[i]:F0} ms as too long or short for this heart."
            );
            notes.Add(note.During(series.StartOf(i), series.Times[i]));
        }

        var step = $"normal-to-normal ({labels})";
        if (!series.HasBeat(beat => beat is { IsLabelled: true, IsDecided: false }))
        {
            var isEdited = normal.Length < series.Beats;
            var kept = dropped.Length == 0 ? "every interval" : "all but the impossible intervals";
            notes.Add(
                "NoLabels",
                isEdited
                    ? $"It has no beat labels but yours, so -Normal took the remaining beats for normal."
                    : $"It has no beat labels, so -Normal kept {kept}. "
                        + $"Repair-RRSeries finds artefacts from the intervals alone."
            );
            step = isEdited ? step : "no labels to select by";
        }

        var keep = new bool[series.Beats];
        for (var k = 0; k < normal.Length; k++)
        {
            keep[normal[k]] = !impossible[k];
        }

        return series.Filter(i => keep[i], series.Info.After(step));
    }

    public static RRSeries Regular(RRSeries series, NoteList notes)
    {
        IrregularRhythm.RequireJudgeable(series, notes);
        var isIrregular = IrregularRhythm.Flags(series);
        var dropped = isIrregular.Count(flag => flag);
        if (dropped == series.Beats)
        {
            throw HrvError.EmptySelection.Because(
                "Its rhythm is irregular throughout, so -Regular leaves nothing. See Get-IrregularRhythm."
            );
        }

        var step = Invariant($"regular rhythm ({dropped} intervals left out)");
        return series.Filter(i => !isIrregular[i], series.Info.After(step));
    }

    public static IEnumerable<RRSeries> SplitByBeats(RRSeries series, int beats, int step, bool includePartial)
    {
        series.RequireBeats(includePartial ? 1 : beats, "one window");
        var number = 0;
        for (long start = 0; start < series.Beats; start += step)
        {
            var isWhole = start + beats <= series.Beats;
            var addsBeats = start == 0 || start - step + beats < series.Beats;
            var isWantedPartial = includePartial && addsBeats;
            if (!isWhole && !isWantedPartial)
            {
                yield break;
            }

            number++;
            var count = (int)Math.Min(beats, series.Beats - start);
            yield return Window(series, (int)start, count, number, Invariant($"{count} beats from index {start}"));
        }
    }

    public static IEnumerable<RRSeries> SplitByTime(
        RRSeries series,
        double duration,
        double step,
        bool includePartial,
        NoteList notes
    )
    {
        RequireClock(series);
        var room = (series.NominalSeconds - duration) / step;
        var windows = includePartial ? Math.Max(0, Math.Ceiling(room - SameTime)) + 1 : Math.Floor(room + SameTime) + 1;
        if (windows < 1)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: it lasts {series.NominalSeconds:F1} s, "
                    + $"and one window takes {duration} s. -IncludePartial keeps a shorter window."
            );
        }

        if (windows > RRSeries.MaxBeats)
        {
            throw HrvError.LimitExceeded.Because("That makes more than 10 million windows. Take a longer -Step.");
        }

        var empty = 0;
        for (var index = 0; index < windows; index++)
        {
            var start = Math.Round(index * step, 7);
            var (from, count) = EndingWithin(series, start, start + duration);
            if (count == 0)
            {
                empty++;
                continue;
            }

            var seconds = Math.Min(duration, series.NominalSeconds - start);
            var extent = Invariant($"{Math.Round(seconds, 3)} s from {start} s");
            yield return Window(series, from, count, index + 1, extent, (start, seconds));
        }

        if (empty > 0)
        {
            notes.Add(
                "EmptyWindows",
                $"{empty} windows hold no beat and were left out. The others keep their numbers."
            );
        }
    }

    /// <summary>Whether it lasts so long, but for rounding.</summary>
    public static bool Lasts(RRSeries series, double seconds) => series.NominalSeconds >= seconds - SameTime;

    public static void RequireClock(RRSeries series) => series.RequireKind("selecting by time", Clocked);

    /// <summary>An interval belongs where it ends, so that windows side by side share none and lose none.</summary>
    private static (int Start, int Count) EndingWithin(RRSeries series, double after, double until) =>
        new Stretch(series.TimeZero + after, series.TimeZero + until).Among(series.Times);

    /// <summary>A part cut by time starts at the time asked for, and one cut by beats at its first beat.</summary>
    private static double Offset(RRSeries series, int start, (double From, double Seconds)? time) =>
        time?.From ?? series.StartOf(start) - series.TimeZero;

    private static TimeFrame Frame(RRSeries series, (double From, double Seconds)? time, double intoWindow) =>
        new(series.TimeZero + time?.From, time?.Seconds ?? 0, intoWindow);

    private static RRSeries Cut(
        RRSeries series,
        int start,
        int count,
        string step,
        (double From, double Seconds)? time = null,
        double[]? kpss = null
    )
    {
        var intoWindow = series.Tags.Contains(TagSet.WindowStart)
            ? series.Frame.IntoWindow + Offset(series, start, time)
            : 0;
        var info = series.Info.After(step);
        info = info.With(info.History with { Selection = new(series, start, kpss) });
        return series.Slice(start, count, info, Frame(series, time, intoWindow));
    }

    /// <summary>
    /// A window of a window keeps the outer one's number, and its WindowStart counts from the same moment.
    /// </summary>
    private static RRSeries Window(
        RRSeries series,
        int start,
        int count,
        int number,
        string extent,
        (double From, double Seconds)? time = null
    )
    {
        var info = series.Info.After($"window of {extent}");
        var seconds = Offset(series, start, time);
        if (series.Tags[TagSet.WindowStart] is double outerStart)
        {
            info = info.WithTag(TagSet.ParentWindow, series.Tags[TagSet.Window]);
            seconds += outerStart + series.Frame.IntoWindow;
        }

        info = info.WithTag(TagSet.Window, number).WithTag(TagSet.WindowStart, Math.Round(seconds, 6));
        return series.Slice(start, count, info, Frame(series, time, intoWindow: 0));
    }
}
