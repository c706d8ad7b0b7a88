using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>
/// Finds the stretches that look like fibrillation, from the intervals alone. docs/irregular-rhythm.md has the method.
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
    /// The stretches in order, as ranges of interval indices. They are worked out once, and a part of a series has its
    /// share of the whole's, however short it is.
    /// </summary>
    public static IReadOnlyList<(int Start, int Count)> Find(RRSeries series) => series.IrregularRanges;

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
    public static IEnumerable<IrregularStretch> List(RRSeries series, WarningList warnings)
    {
        RequireJudgeable(series, warnings);
        return Find(series).Select(range => new IrregularStretch(series, range.Start, range.Count));
    }

    /// <summary>Refuses a signal, and warns of a series in which no stretch could have been found.</summary>
    public static void RequireJudgeable(RRSeries series, WarningList warnings)
    {
        if (series.Kind == SeriesKind.Signal)
        {
            series.RequireMilliseconds("judging the rhythm");
        }

        if (PopulationProfile.Of(series.Population).SwingsAbruptly)
        {
            warnings.Add(
                "RhythmNotJudged",
                $"Its rhythm was not judged: in the population {series.Population} a healthy rhythm is irregular too."
            );
        }
        else if (Find(series).Count == 0 && !LongRuns(series).Any())
        {
            warnings.Add(
                "RhythmNotJudged",
                $"It is too short to judge its rhythm, which takes {LeastBeats} intervals with no long gap."
            );
        }
    }

    /// <summary>The search itself, which a series runs when it is first asked.</summary>
    public static (int Start, int Count)[] Search(RRSeries series)
    {
        if (series.Kind == SeriesKind.Signal || PopulationProfile.Of(series.Population).SwingsAbruptly)
        {
            return [];
        }

        var found = new List<(int, int)>();
        foreach (var run in LongRuns(series))
        {
            var stretches = SearchRun(series.Intervals.Slice(run.Start, run.Count));
            found.AddRange(stretches.Select(stretch => (run.Start + stretch.Start, stretch.End - stretch.Start)));
        }

        return [.. found];
    }

    /// <summary>What is left of the stretches among the intervals from <paramref name="start"/> on.</summary>
    public static (int Start, int Count)[] Within((int Start, int Count)[] ranges, int start, int count) =>
        Renumber(ranges, index => Math.Min(Math.Max(index - start, 0), count));

    /// <summary>What is left of the stretches among the intervals kept, whose indices rise.</summary>
    public static (int Start, int Count)[] Among((int Start, int Count)[] ranges, int[] kept) =>
        Renumber(ranges, index =>
        {
            var at = Array.BinarySearch(kept, index);
            return at < 0 ? ~at : at;
        });

    /// <summary>
    /// A stretch that cleaning or editing hardly touched stays one, even where the series is too short to show it
    /// again. The rest is judged afresh.
    /// </summary>
    public static (int Start, int Count)[] AfterReworking(RRSeries original, RRSeries reworked)
    {
        const double MostChanged = 0.25;
        int EndedBefore(int index) =>
            index == 0 ? 0 : Sample.FirstAtLeast(reworked.Times, original.Times[index - 1] + RRSeries.NoChange);
        bool IsHardlyTouched((int Start, int Count) range) =>
            Enumerable.Range(range.Start, range.Count).Count(i => reworked.Mark(i).Corrected)
            <= MostChanged * range.Count;
        var kept = Renumber([.. Find(original)], EndedBefore).Where(IsHardlyTouched);
        return Merge(kept.Concat(Search(reworked)));
    }

    private static (int Start, int Count)[] Merge(IEnumerable<(int Start, int Count)> ranges)
    {
        var merged = new List<(int Start, int Count)>();
        foreach (var (start, count) in ranges.OrderBy(range => range.Start))
        {
            if (merged is [.., var last] && start <= last.Start + last.Count)
            {
                merged[^1] = (last.Start, Math.Max(last.Count, start + count - last.Start));
            }
            else
            {
                merged.Add((start, count));
            }
        }

        return [.. merged];
    }

    private static (int Start, int Count)[] Renumber((int Start, int Count)[] ranges, Func<int, int> keptBefore) =>
        [
            .. ranges
                .Select(range => (Start: keptBefore(range.Start), End: keptBefore(range.Start + range.Count)))
                .Where(range => range.End > range.Start)
                .Select(range => (range.Start, range.End - range.Start)),
        ];

    private static IEnumerable<(int Start, int Count)> LongRuns(RRSeries series) =>
        series.Runs(BridgedSeconds).Where(run => run.Count >= LeastBeats);

    private static List<(int Start, int End)> SearchRun(ReadOnlySpan<double> intervals)
    {
        // A short run has too few windows to confirm each other, so it is first judged as one.
        if (intervals.Length < 2 * Width && RhythmWindow.IsIrregular(intervals))
        {
            return [(0, intervals.Length)];
        }

        var stretches = new List<(int Start, int End)>();
        foreach (var group in JoinWindows(intervals))
        {
            var (start, end) = TrimSteadyEnds(intervals, Widen(intervals, group));
            var last = stretches.Count - 1;
            if (last >= 0 && start <= stretches[last].End)
            {
                stretches[last] = (stretches[last].Start, end);
            }
            else
            {
                stretches.Add((start, end));
            }
        }

        return stretches;
    }

    /// <summary>Joins the irregular windows that touch, and keeps the groups that have enough of them.</summary>
    private static IEnumerable<(int Start, int End)> JoinWindows(ReadOnlySpan<double> intervals)
    {
        var lastStart = intervals.Length - Width;
        var groups = new List<(int Start, int End, int Windows)>();
        for (var next = 0; lastStart >= 0 && next < lastStart + Stride; next += Stride)
        {
            var start = Math.Min(next, lastStart);
            if (!RhythmWindow.IsIrregular(intervals.Slice(start, Width)))
            {
                continue;
            }

            var last = groups.Count - 1;
            if (last >= 0 && start <= groups[last].End)
            {
                groups[last] = (groups[last].Start, start + Width, groups[last].Windows + 1);
            }
            else
            {
                groups.Add((start, start + Width, 1));
            }
        }

        return groups.Where(group => group.Windows >= LeastWindows).Select(group => (group.Start, group.End));
    }

    /// <summary>
    /// A window across an edge holds two rhythms and fails, so a stretch may go on for half a window more.
    /// </summary>
    private static (int Start, int End) Widen(ReadOnlySpan<double> intervals, (int Start, int End) range)
    {
        var (start, end) = range;
        for (var reach = Stride; reach <= Width / 2; reach += Stride)
        {
            var before = Math.Max(0, start - Stride);
            var after = Math.Min(intervals.Length, end + Stride);
            start = RhythmWindow.MostChangesAreLarge(intervals.Slice(before, start - before + 1)) ? before : start;
            end = RhythmWindow.MostChangesAreLarge(intervals.Slice(end - 1, after - end + 1)) ? after : end;
        }

        return (start, end);
    }

    /// <summary>The ends reach into the steady rhythm around a stretch, if there is any.</summary>
    private static (int Start, int End) TrimSteadyEnds(ReadOnlySpan<double> intervals, (int Start, int End) range)
    {
        var (start, end) = range;
        var large = RhythmWindow.LargeChange(Sample.Mean(intervals.Slice(start, end - start)));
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
