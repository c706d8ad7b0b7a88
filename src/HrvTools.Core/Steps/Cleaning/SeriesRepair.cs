using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

/// <summary>Replaces or removes artefacts. No good interval changes, and no good beat moves in time.</summary>
internal sealed class SeriesRepair
{
    private const double PairTolerance = 0.1;
    private const int LongestJoin = 10;

    private readonly RRSeries series;
    private readonly LocalRhythm rhythm;
    private readonly int maxMissed;
    private readonly int[] good;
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
        var repaired =
            options.Method == RepairMethod.Remove
                ? series.Filter(i => !flagged[i], info, countsAsCleaning: true)
                : new SeriesRepair(series, rhythm, good, options.MaxMissed).Correct(artifacts, info, warnings);
        return repaired;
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
            if (IsDropout(artifacts[k]))
            {
                LeaveGap(at - start);
                dropouts++;
                continue;
            }

            // Artefacts side by side may add up to whole beats only together.
            while (k + 1 < artifacts.Count && CanJoin(start, at, artifacts[k + 1]) && !Plan(start, at).FillsTime)
            {
                k++;
                at += artifacts[k].Span;
                certainty = Math.Max(certainty, artifacts[k].Certainty);
            }

            // A fragment too short to be a beat is not blown up into one. At the ends it is, or the series would
            // shrink.
            var isFragment = Sample.Sum(series.Values[start..at]) < Expected(start, at, 0.5) / 2;
            var isAtEnd = start == 0 || at >= series.Beats;
            if (isFragment && !isAtEnd)
            {
                LeaveGap(at - start);
                continue;
            }

            Replace(start, at, certainty);
        }

        Copy(at, series.Beats);
        marks[^1] = marks[^1] with { Removed = marks[^1].Removed + removed };

        KeepOpeningTime();

        if (dropouts > 0)
        {
            warnings.Add(
                "Dropout",
                $"{dropouts} dropouts of more than {maxMissed} beats were left as gaps, or cut off an end."
            );
        }

        return new(series.InSameFrame(info), values.ToArray(), times.ToArray(), marks.ToArray());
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

    private void LeaveGap(int intervals)
    {
        removed += intervals;
        gapPending = true;
    }

    private bool CanJoin(int start, int end, RRArtifact next)
    {
        var adjoins = next.Index == end && !series.FollowsGap(end);
        return adjoins && end - start < LongestJoin && !IsDropout(next);
    }

    private bool IsDropout(RRArtifact artifact) =>
        Math.Round(artifact.Interval / Expected(artifact.Index, artifact.Index + 1, 0.5)) > 1 + maxMissed;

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
        bool fills;
        if (count == end - start)
        {
            var wobble = Math.Max(rhythm.Tolerance[start], PairTolerance * sum / count);
            fills = count > 1 && Math.Abs(total - sum) / count <= wobble;
        }
        else
        {
            fills = Math.Abs(total / sum - 1) <= AdaptiveDetector.SumTolerance;
        }

        return (fills ? Array.ConvertAll(line, interval => interval * total / sum) : line, fills);
    }

    private void Replace(int start, int end, double certainty)
    {
        // A doubtful beat is moved only part of the way, so that the result does not jump at the threshold and a false
        // alarm does little harm.
        var planned = Plan(start, end).Intervals;
        var intervals =
            planned.Length == end - start
                ? Sample.Of(planned.Length, i => certainty * planned[i] + (1 - certainty) * series.Values[start + i])
                : planned;
        double from =
            start > 0 && !series.FollowsGap(start)
                ? series.Times[start - 1]
                : Math.Max(series.StartOf(start), times.Count > 0 ? times[^1] : double.NegativeInfinity);
        double perMillisecond = (series.Times[end - 1] - from) / Sample.Sum(intervals);
        double elapsed = 0;
        for (var i = start; i < end; i++)
        {
            removed += series.Mark(i).Removed;
        }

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
