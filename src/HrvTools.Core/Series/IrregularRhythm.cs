using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Series;

/// <summary>
/// Finds the stretches that look like fibrillation, from the intervals alone. docs/cleaning.md has the method.
/// </summary>
internal static class IrregularRhythm
{
    /// <summary>Fewer intervals than this cannot show that they have no pattern.</summary>
    public const int LeastBeats = 32;

    private const int Width = 64;
    private const int Stride = Width / 4;

    /// <summary>Frequent ectopic beats may hide their pattern for a window or two by chance.</summary>
    private const int LeastWindows = 3;

    /// <summary>A gap of a few beats leaves the rhythm on both sides the same.</summary>
    private const double BridgedSeconds = 10;

    /// <summary>
    /// The stretches in order, as ranges of intervals. A part of a series has its share of the whole's, however short
    /// it is.
    /// </summary>
    public static List<(int Start, int Count)> Find(RRSeries series) =>
        PopulationProfile.Of(series.Population).SwingsAbruptly ? [] : Ranges(series, series.History.Irregular);

    /// <summary>For each interval, whether it lies in a stretch.</summary>
    public static bool[] Flags(RRSeries series)
    {
        var flags = new bool[series.Beats];
        foreach (var (start, count) in Find(series))
        {
            flags.AsSpan(start, count).Fill(true);
        }

        return flags;
    }

    /// <summary>One row a stretch, with a warning if finding none says nothing about the series.</summary>
    public static IEnumerable<IrregularStretch> List(RRSeries series, NoteList notes)
    {
        RequireJudgeable(series, notes);
        return Find(series).Select(range => new IrregularStretch(series, range.Start, range.Count));
    }

    /// <summary>Refuses a signal, and warns of a series in which no stretch could have been found.</summary>
    public static void RequireJudgeable(RRSeries series, NoteList notes)
    {
        if (series.Kind == SeriesKind.Signal)
        {
            series.RequireMilliseconds("judging the rhythm");
        }

        if (PopulationProfile.Of(series.Population).SwingsAbruptly)
        {
            notes.Add(
                "RhythmNotJudged",
                $"Its rhythm was not judged: in the population {series.Population} a healthy rhythm is irregular too."
            );
        }
        else if (Find(series).Count == 0 && !LongRuns(series).Any())
        {
            notes.Add(
                "RhythmNotJudged",
                $"It is too short to judge its rhythm, which takes {LeastBeats} intervals with no long gap."
            );
        }
    }

    /// <summary>The search itself, which runs once, when a series is built.</summary>
    public static Stretch[] Search(RRSeries series) =>
        [
            .. from run in LongRuns(series)
            from found in SearchRun(series.Intervals.Slice(run.Start, run.Count))
            select AsStretch(series, run.Start + found.Start, run.Start + found.End),
        ];

    /// <summary>
    /// A stretch that cleaning or editing hardly touched stays one, even where the series is too short to show it
    /// again. The rest is judged afresh.
    /// </summary>
    public static Stretch[] Retained(RRSeries original, RRSeries reworked)
    {
        const double MostChanged = 0.25;
        bool IsHardlyTouched((int Start, int Count) range) =>
            Enumerable.Range(range.Start, range.Count).Count(i => reworked.Mark(i).Corrected)
            <= MostChanged * range.Count;

        var kept = Ranges(reworked, original.History.Irregular).Where(IsHardlyTouched);
        var all = kept.Concat(Ranges(reworked, reworked.History.Irregular)).OrderBy(range => range.Start);
        var merged = Merged(all.Select(range => (range.Start, range.Start + range.Count)));
        return [.. merged.Select(range => AsStretch(reworked, range.Start, range.End))];
    }

    private static List<(int Start, int Count)> Ranges(RRSeries series, Stretch[] stretches) =>
        [.. stretches.Select(stretch => stretch.Among(series.Times)).Where(range => range.Count > 0)];

    private static Stretch AsStretch(RRSeries series, int start, int end) =>
        new(series.Before(start).To, series.Times[end - 1]);

    private static List<(int Start, int End)> Merged(IEnumerable<(int Start, int End)> ranges)
    {
        var merged = new List<(int Start, int End)>();
        foreach (var (start, end) in ranges)
        {
            if (merged is [.., var last] && start <= last.End)
            {
                merged[^1] = (last.Start, Math.Max(last.End, end));
            }
            else
            {
                merged.Add((start, end));
            }
        }

        return merged;
    }

    private static IEnumerable<(int Start, int Count)> LongRuns(RRSeries series) =>
        series.Runs(BridgedSeconds).Where(run => run.Count >= LeastBeats);

    private static List<(int Start, int End)> SearchRun(ReadOnlySpan<double> intervals)
    {
        // A short run has too few windows to confirm each other, so it is first judged as one.
        if (intervals.Length < 2 * Width && RhythmWindow.Strict.IsIrregular(intervals))
        {
            return [(0, intervals.Length)];
        }

        var stretches = new List<(int Start, int End)>();
        foreach (var group in JoinWindows(intervals))
        {
            stretches.Add(TrimSteadyEnds(intervals, group));
        }

        return Merged(stretches);
    }

    /// <summary>Joins the irregular windows that touch, and keeps the groups that have enough plain ones.</summary>
    private static IEnumerable<(int Start, int End)> JoinWindows(ReadOnlySpan<double> intervals)
    {
        var lastStart = intervals.Length - Width;
        var (windows, plain) = (new List<(int Start, int End)>(), new List<double>());
        for (var next = 0; lastStart >= 0 && next < lastStart + Stride; next += Stride)
        {
            var start = Math.Min(next, lastStart);
            if (RhythmWindow.Lenient.IsIrregular(intervals.Slice(start, Width)))
            {
                windows.Add((start, start + Width));
                plain.AddRange(RhythmWindow.Strict.IsIrregular(intervals.Slice(start, Width)) ? [start] : []);
            }
        }

        double[] starts = [.. plain];
        return Merged(windows)
            .Where(group =>
                Sample.FirstAtLeast(starts, group.End) - Sample.FirstAtLeast(starts, group.Start) >= LeastWindows
            );
    }

    /// <summary>The ends reach into the steady rhythm around a stretch, if there is any.</summary>
    private static (int Start, int End) TrimSteadyEnds(ReadOnlySpan<double> intervals, (int Start, int End) range)
    {
        var (start, end) = range;
        var large = RhythmWindow.Strict.LargeChange(Sample.Mean(intervals.Slice(start, end - start)));
        bool HasRoom() => end - start > LeastBeats;
        while (start > 0 && HasRoom() && RhythmWindow.Change(intervals[start], intervals[start + 1]) < large)
        {
            start++;
        }

        var isOpenEnded = end == intervals.Length;
        while (!isOpenEnded && HasRoom() && RhythmWindow.Change(intervals[end - 2], intervals[end - 1]) < large)
        {
            end--;
        }

        return (start, end);
    }
}
