using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

/// <summary>Replaces or removes artefacts. No good interval changes, and no good beat moves in time.</summary>
internal sealed class SeriesRepair
{
    private const double PairTolerance = 0.1;
    private const double LargestShareOfStep = 0.6;
    private const int LongestJoin = 10;

    private readonly RRSeries series;
    private readonly LocalRhythm rhythm;
    private readonly int maxMissed;
    private readonly int[] good;
    private readonly Texture texture;
    private readonly List<double> values = [];
    private readonly List<double> times = [];
    private readonly List<BeatMark> marks = [];
    private int removed;
    private bool gapPending;

    private SeriesRepair(RRSeries series, LocalRhythm rhythm, int[] good, int maxMissed)
    {
        this.series = series;
        this.rhythm = rhythm;
        this.good = good;
        this.maxMissed = maxMissed;
        texture = new(series, good);
    }

    public static RRSeries Repair(RRSeries series, RepairOptions options, WarningList warnings, Workers workers)
    {
        options = options with { Detection = options.Detection with { Population = series.Population } };
        var (artifacts, rhythm) = ArtifactFinder.Find(series, options.Detection, workers);
        var flagged = new bool[series.Beats];
        artifacts.ForEach(artifact => flagged.AsSpan(artifact.Index, artifact.Span).Fill(true));
        int[] good = [.. Enumerable.Range(0, series.Beats).Where(i => !flagged[i])];
        if (good.Length == 0)
        {
            throw new HrvException(
                HrvError.EmptySelection,
                $"Every interval is an artefact ({options.Detection}). Check the unit and the limits."
            );
        }

        var verb = options.Method == RepairMethod.Remove ? "removed" : "corrected";
        var noun = artifacts.Count == 1 ? "artefact" : "artefacts";
        var info = series.Info.After(Invariant($"{verb} {artifacts.Count} {noun} ({options.Detection})"));
        return options.Method == RepairMethod.Remove
            ? series.Filter(i => !flagged[i], info, countsAsCleaning: true)
            : new SeriesRepair(series, rhythm, good, options.MaxMissed).Correct(artifacts, info, warnings);
    }

    private RRSeries Correct(List<RRArtifact> artifacts, SeriesInfo info, WarningList warnings)
    {
        int at = 0;
        int dropouts = 0;
        for (var k = 0; k < artifacts.Count; k++)
        {
            Copy(at, artifacts[k].Index);
            var start = artifacts[k].Index;
            var certainty = artifacts[k].Certainty;
            at = start + artifacts[k].Span;
            if (IsCutEnd(artifacts[k]))
            {
                LeaveGap(start, at);
                continue;
            }

            if (IsDropout(artifacts[k]))
            {
                LeaveGap(start, at);
                dropouts++;
                continue;
            }

            if (IsFalseBeat(artifacts, k))
            {
                // Both ends are true beats, so the sum is the true interval.
                Replace(start, at, [Sample.Sum(series.Values[start..at])]);
                continue;
            }

            // Artefacts side by side may add up to whole beats only together.
            while (k + 1 < artifacts.Count && CanJoin(start, at, artifacts[k + 1]) && !Plan(start, at).FillsTime)
            {
                k++;
                at += artifacts[k].Span;
                certainty = Math.Max(certainty, artifacts[k].Certainty);
            }

            // A fragment too short to be a beat is not blown up into one.
            if (Sample.Sum(series.Values[start..at]) < Expected(start, at, 0.5) / 2)
            {
                LeaveGap(start, at);
                continue;
            }

            Replace(start, at, Patch(start, at, certainty));
        }

        Copy(at, series.Beats);
        marks[^1] = marks[^1] with { Removed = marks[^1].Removed + removed };

        KeepOpeningTime();

        if (dropouts > 0)
        {
            var others = artifacts.Exists(artifact => artifact.IsUnfillable) ? ", or in an irregular rhythm," : "";
            warnings.Add(
                "Dropout",
                $"{dropouts} dropouts of more than {maxMissed} beats{others} were left as gaps, or cut off an end."
            );
        }

        return series.Reworked(info, [.. values], [.. times], [.. marks]);
    }

    /// <summary>The first interval's length and end say where the series begins, and that must not move.</summary>
    private void KeepOpeningTime()
    {
        if (marks[0] is not { Corrected: true, Removed: 0 } || times.Count < 2)
        {
            return;
        }

        var opening = series.FirstBeatTime + values[0] / 1000;
        if (opening < times[1])
        {
            times[0] = opening;
        }
    }

    private void LeaveGap(int start, int end)
    {
        KeepEarlierRemovals(start, end);
        removed += end - start;
        gapPending = true;
    }

    private void KeepEarlierRemovals(int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            removed += series.Mark(i).Removed;
        }
    }

    private bool CanJoin(int start, int end, RRArtifact next)
    {
        var adjoins = next.Index == end && !series.FollowsGap(end);
        var isDecided = series.Mark(end).OpeningDecided && !BeatMark.IsAbnormal(series.Mark(end).Opening);
        return adjoins && !isDecided && end - start < LongestJoin && !IsDropout(next) && !IsCutEnd(next);
    }

    /// <summary>A first or last value may begin or end anywhere, so no beat is made of it.</summary>
    private bool IsCutEnd(RRArtifact artifact) =>
        artifact.Span == 1 && (artifact.Index == 0 || artifact.Index == series.Beats - 1);

    /// <summary>
    /// An extra beat is a false mark, or an ectopic beat between two sinus beats, which delays the second. The latter
    /// is assumed where artefacts are many and the sum is long, unless the marks come in a run.
    /// </summary>
    private bool IsFalseBeat(List<RRArtifact> artifacts, int k)
    {
        bool IsExtra(int other) => artifacts.ElementAtOrDefault(other)?.Kind == ArtifactKind.Extra;
        bool RunsOn(int first) =>
            IsExtra(first)
            && IsExtra(first + 1)
            && artifacts[first].Index + artifacts[first].Span == artifacts[first + 1].Index;
        var start = artifacts[k].Index;
        var end = start + artifacts[k].Span;
        var isLong = Sample.Sum(series.Values[start..end]) > Expected(start, end, 0.5);
        var mayBeDelayed = isLong && texture.StepWhereDense(start) is not null;
        return IsExtra(k) && (!mayBeDelayed || RunsOn(k - 1) || RunsOn(k));
    }

    private bool IsDropout(RRArtifact artifact) =>
        artifact.IsUnfillable
        || artifact.MissingBeats(Expected(artifact.Index, artifact.Index + artifact.Span, 0.5)) > maxMissed;

    /// <summary>The line between the nearest good intervals, at a share of the way through a stretch.</summary>
    private double Expected(int start, int end, double share)
    {
        var next = ~Array.BinarySearch(good, start);
        int before = good[Math.Max(0, next - 1)];
        int after = good[Math.Min(next, good.Length - 1)];
        var position = start - 0.5 + share * (end - start);
        return before == after
            ? series.Values[before]
            : series.Values[before]
                + (series.Values[after] - series.Values[before]) * (position - before) / (after - before);
    }

    /// <summary>
    /// As many intervals as fit the stretch. If they fill it to within the rhythm's own wobble, they are scaled to fill
    /// it exactly. Otherwise the heart's pacemaker was reset, and scaling would only make new artefacts.
    /// </summary>
    private (double[] Intervals, bool FillsTime) Plan(int start, int end)
    {
        var total = Sample.Sum(series.Values[start..end]);
        var count = (int)Math.Max(1, Math.Round(total / Expected(start, end, 0.5)));
        var line = Sample.Of(count, i => Expected(start, end, (i + 0.5) / count));
        var sum = Sample.Sum(line);
        var isLoneInterval = count == 1 && end - start == 1;
        var mismatch = Math.Abs(total - sum) / count;
        var fills =
            !isLoneInterval && mismatch <= LargestMismatch(start, sum / count, keepsCount: count == end - start);
        return (fills ? Array.ConvertAll(line, interval => interval * total / sum) : line, fills);
    }

    /// <summary>
    /// Scaling makes a step at each end of a patch. Where patches are many, those steps would make up the RMSSD, so
    /// there they have to be smaller than the heart's own.
    /// </summary>
    private double LargestMismatch(int start, double interval, bool keepsCount)
    {
        if (texture.StepWhereDense(start) is { } step)
        {
            return LargestShareOfStep * step;
        }

        return keepsCount
            ? Math.Max(rhythm.Tolerance[start], PairTolerance * interval)
            : AdaptiveDetector.SumTolerance * interval;
    }

    /// <summary>
    /// A doubtful beat is moved only part of the way, so that the result does not jump at the threshold and a false
    /// alarm does little harm.
    /// </summary>
    private double[] Patch(int start, int end, double certainty)
    {
        var planned = texture.AddTo(Plan(start, end).Intervals, start, end);
        return planned.Length == end - start
            ? Sample.Of(planned.Length, i => certainty * planned[i] + (1 - certainty) * series.Values[start + i])
            : planned;
    }

    private void Replace(int start, int end, double[] intervals)
    {
        double from =
            start > 0 && !series.FollowsGap(start)
                ? series.Times[start - 1]
                : Math.Max(series.StartOf(start), times.Count > 0 ? times[^1] : double.NegativeInfinity);
        double perMillisecond = (series.Times[end - 1] - from) / Sample.Sum(intervals);
        double elapsed = 0;
        KeepEarlierRemovals(start, end);
        gapPending |= series.FollowsGap(start);
        for (var i = 0; i < intervals.Length; i++)
        {
            elapsed += intervals[i];
            var time = i == intervals.Length - 1 ? series.Times[end - 1] : from + elapsed * perMillisecond;
            Add(intervals[i], time, new(Corrected: true));
        }
    }

    private void Copy(int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            Add(series.Values[i], series.Times[i], series.Mark(i));
        }
    }

    private void Add(double value, double time, BeatMark mark)
    {
        marks.Add(
            mark with
            {
                AfterGap = values.Count > 0 && (mark.AfterGap || gapPending),
                Removed = mark.Removed + removed,
            }
        );
        values.Add(value);
        times.Add(time);
        removed = 0;
        gapPending = false;
    }
}
