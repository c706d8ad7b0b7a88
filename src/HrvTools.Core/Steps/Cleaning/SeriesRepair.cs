using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Steps.Cleaning;

/// <summary>Replaces or removes artefacts. No good interval changes, and no good beat moves in time.</summary>
internal sealed class SeriesRepair(RRSeries series, LocalRhythm rhythm, int[] good, int maxMissed)
{
    private const double PairTolerance = 0.1;

    private const int LongestJoin = 10;

    private readonly List<(double Value, double Time, IntervalMark Mark)> repaired = [];
    private readonly List<double> removed = [];
    private bool gapPending;

    public static RRSeries Repair(RRSeries series, RepairOptions options, NoteList notes, Workers workers)
    {
        options = options with { Detection = options.Detection with { Population = series.Population } };
        var (artifacts, rhythm) = ArtifactFinder.Find(series, options.Detection, workers);
        var flagged = new bool[series.Beats];
        artifacts.ForEach(artifact => flagged.AsSpan(artifact.Index, artifact.Span).Fill(true));
        int[] good = [.. Enumerable.Range(0, series.Beats).Where(i => !flagged[i])];
        if (good.Length == 0)
        {
            throw HrvError.EmptySelection.Because(
                $"Every interval is an artefact ({options.Detection}). Check the unit and the limits."
            );
        }

        var verb = options.Method == RepairMethod.Remove ? "removed" : "corrected";
        var noun = artifacts.Count == 1 ? "artefact" : "artefacts";
        var step = Invariant($"{verb} {artifacts.Count} {noun} ({options.Detection})");
        var repair = new SeriesRepair(series, rhythm, good, options.MaxMissed);
        if (options.Method == RepairMethod.Remove)
        {
            var ends = Enumerable.Range(0, series.Beats).Where(i => flagged[i]).Select(i => series.Times[i]);
            var info = Cleaned(series, step);
            return series.Filter(i => !flagged[i], info.With(info.History.WithRemoved(ends)));
        }
        repair.Correct(artifacts, notes);
        return repair.Build(step);
    }

    private static RecordingInfo Cleaned(RRSeries series, string step) =>
        series.Info.With(series.History with { WasCleaned = true }).After(step);

    private void Correct(List<RRArtifact> artifacts, NoteList notes)
    {
        var at = 0;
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
                var cause = artifacts[k].IsUnfillable
                    ? "A dropout in an irregular rhythm cannot be filled"
                    : Invariant($"A dropout of more than {maxMissed} beats is too long to fill");
                var (from, to) = (series.StartOf(start), series.Times[at - 1]);
                notes.Add(Note.Loss("UnfilledDropout", cause, to - from).During(from, to));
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
    }

    private RRSeries Build(string step)
    {
        KeepOpeningTime();
        var builder = new SeriesBuilder();
        repaired.ForEach(interval => builder.AddEndingAt(interval.Value, interval.Time, interval.Mark));
        return builder.Replace(series, Cleaned(series, step), removed);
    }

    /// <summary>The first interval's length and end say where the series begins, and that must not move.</summary>
    private void KeepOpeningTime()
    {
        if (repaired is [{ Mark.Corrected: true } first, var second, ..] && !removed.Exists(end => end < first.Time))
        {
            var end = series.FirstBeatTime + first.Value / 1000;
            repaired[0] = first with { Time = end < second.Time ? end : first.Time };
        }
    }

    private void LeaveGap(int start, int end)
    {
        removed.AddRange(series.Times[start..end].ToArray());
        gapPending = true;
    }

    private bool CanJoin(int start, int end, RRArtifact next)
    {
        var adjoins = next.Index == end && !series.FollowsGap(end);
        return adjoins
            && !series.Opening(end).IsAccepted
            && end - start < LongestJoin
            && !IsDropout(next)
            && !IsCutEnd(next);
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
        var mayBeDelayed = isLong && StepWhereDense(start) is not null;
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
    /// As many intervals as fit the stretch. If they fill it to within the rhythm's own variation, they are scaled to
    /// fill it exactly. Otherwise the heart's pacemaker was reset, and scaling would only make new artefacts.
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
    /// there the two may hold no more than the three of the heart's own that they replace.
    /// </summary>
    private double LargestMismatch(int start, double interval, bool keepsCount)
    {
        if (StepWhereDense(start) is { } step)
        {
            return Math.Sqrt(1.5) * step;
        }

        return keepsCount
            ? Math.Max(rhythm.Tolerance[start], PairTolerance * interval)
            : AdaptiveDetector.SumTolerance * interval;
    }

    /// <summary>The RMS of the good steps around an interval; null where few intervals are replaced.</summary>
    private double? StepWhereDense(int start)
    {
        const int Reach = 100;
        const int DenseFrom = 7;
        const int FewestSteps = 10;
        var around = ~Array.BinarySearch(good, start);
        var (from, to) = (Math.Max(0, around - Reach), Math.Min(good.Length - 1, around + Reach));
        if (good[to] - good[from] - (to - from) < DenseFrom)
        {
            return null;
        }

        double[] steps =
        [
            .. Enumerable
                .Range(from + 1, to - from)
                .Where(k => good[k] == good[k - 1] + 1 && !series.FollowsGap(good[k]))
                .Select(k => series.Values[good[k]] - series.Values[good[k - 1]]),
        ];
        return steps.Length >= FewestSteps ? Sample.RootMeanSquare(steps) : null;
    }

    /// <summary>
    /// A doubtful beat is moved only part of the way, so that the result does not jump at the threshold and a false
    /// alarm does little harm.
    /// </summary>
    private double[] Patch(int start, int end, double certainty)
    {
        var planned = Plan(start, end).Intervals;
        return planned.Length == end - start
            ? Sample.Of(planned.Length, i => certainty * planned[i] + (1 - certainty) * series.Values[start + i])
            : planned;
    }

    private void Replace(int start, int end, double[] intervals)
    {
        double from =
            start > 0 && !series.FollowsGap(start)
                ? series.Times[start - 1]
                : Math.Max(series.StartOf(start), repaired.Count > 0 ? repaired[^1].Time : double.NegativeInfinity);
        double perMillisecond = (series.Times[end - 1] - from) / Sample.Sum(intervals);
        double elapsed = 0;
        gapPending |= series.FollowsGap(start);
        var opening = series.Opening(start).IsAccepted ? series.Opening(start) : default;
        for (var i = 0; i < intervals.Length; i++)
        {
            elapsed += intervals[i];
            var isLast = i == intervals.Length - 1;
            var time = isLast ? series.Times[end - 1] : from + elapsed * perMillisecond;
            Add(intervals[i], time, new(isLast ? LastBeatOfPatch(end) : default, Corrected: true, RunStart: opening));
        }
    }

    /// <summary>
    /// Filled-in beats have no label. The last keeps a person's, or one that marks the next interval.
    /// </summary>
    private Beat LastBeatOfPatch(int end)
    {
        var beat = series.Closing(end - 1);
        var opensGoodInterval = Array.BinarySearch(good, end) >= 0 && !series.FollowsGap(end);
        return beat.IsAccepted || (beat.IsAbnormal && opensGoodInterval) ? beat : default;
    }

    private void Copy(int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            Add(series.Values[i], series.Times[i], series.Mark(i) with { RunStart = series.Opening(i) });
        }
    }

    private void Add(double value, double time, IntervalMark mark)
    {
        repaired.Add((value, time, mark with { AfterGap = mark.AfterGap || gapPending }));
        gapPending = false;
    }
}
