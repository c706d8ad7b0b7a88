using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

/// <summary>Finds artefacts from the labels and the intervals, the surest kinds first. See docs/cleaning.md.</summary>
internal sealed class AdaptiveDetector
{
    public const double SumTolerance = 0.2;
    private const double MissedFrom = 1.7;

    // Between two beats that were judged normal, a pause short of two whole intervals is the heart's own.
    private const double TwiceFrom = 1.85;
    private const double Abrupt = 0.2;
    private const double Spike = 0.25;
    private const double FarFromLevel = 1.5;
    private const double LongestBeatWithPause = 2.5;
    private const int LongestSalvo = 8;

    private readonly RRSeries series;
    private readonly LocalRhythm rhythm;
    private readonly List<RRArtifact> found = [];
    private readonly bool[] taken;

    /// <summary>
    /// The intervals with each artefact found so far smoothed over, so that it casts no shadow on its neighbours.
    /// </summary>
    private readonly double[] x;

    private AdaptiveDetector(RRSeries series, LocalRhythm rhythm)
    {
        this.series = series;
        this.rhythm = rhythm;
        x = series.Intervals.ToArray();
        taken = new bool[series.Beats];
    }

    public static List<RRArtifact> Find(RRSeries series, LocalRhythm rhythm, BeatLabelling labels, Workers workers)
    {
        var detector = new AdaptiveDetector(series, rhythm);
        List<Action<int>> passes = [i => detector.FindLabelled(i, labels)];
        passes.AddRange(detector.PassesByIntervals(labels));
        foreach (var pass in passes)
        {
            for (var i = 0; i < series.Beats; i++)
            {
                workers.ThrowIfStopped();
                if (!detector.taken[i])
                {
                    pass(i);
                }
            }
        }

        return [.. detector.found.OrderBy(artifact => artifact.Index)];
    }

    private bool IsFreeAfter(int index) => rhythm.HasNext(index) && !taken[index + 1];

    private void Take(int index, ArtifactKind kind, int span, double smoothed, double certainty = 1)
    {
        found.Add(new(series, index, kind, span, rhythm.Level[index]) { Certainty = certainty });
        x.AsSpan(index, span).Fill(smoothed);
        taken.AsSpan(index, span).Fill(true);
    }

    /// <summary>The intervals into and out of a beat that is labelled abnormal, or of a few in a row.</summary>
    private void FindLabelled(int i, BeatLabelling labels)
    {
        if (!labels.EndsAbnormally(i) && !labels.BeginsAbnormally(i))
        {
            return;
        }

        var span = 1;
        while (span <= LongestSalvo && IsFreeAfter(i + span - 1) && labels.BeginsAbnormally(i + span))
        {
            span++;
        }

        var fillsOne = span > 1 && Sample.Sum(x.AsSpan(i, span)) < (1 + SumTolerance) * rhythm.Level[i];
        var isFalseBeat = fillsOne && series.Mark(i).Closing == 'Q';
        Take(i, isFalseBeat ? ArtifactKind.Extra : ArtifactKind.Ectopic, span, rhythm.Level[i]);
    }

    private Action<int>[] PassesByIntervals(BeatLabelling labels)
    {
        // Our own finder has looked into every pause, and left a gap where it was in doubt.
        if (labels.IsUsed && series.Info.BeatsWereFound)
        {
            return [];
        }

        if (PopulationProfile.Of(series.Population).SwingsAbruptly)
        {
            return [BeyondTheSwings()];
        }

        return labels.VouchesForNormal
            ? [FindExtra, i => FindMissed(i, TwiceFrom)]
            : [FindExtra, i => FindMissed(i, MissedFrom), FindPremature, FindOutlier];
    }

    /// <summary>
    /// Where breathing may halve or double an interval, only a length that no breath reaches is an artefact.
    /// </summary>
    private Action<int> BeyondTheSwings()
    {
        const int Breaths = 91;
        var quickest = RunningMedian.Of(x, Breaths, share: 0.1);
        var slowest = RunningMedian.Of(x, Breaths, share: 0.9);
        return i =>
        {
            if (x[i] < (1 - Spike) * quickest[i])
            {
                var span = IsFreeAfter(i) ? 2 : 1;
                var isFragment = span == 2 && x[i] + x[i + 1] < (1 + SumTolerance) * rhythm.Level[i];
                Take(i, isFragment ? ArtifactKind.Extra : ArtifactKind.Ectopic, span, rhythm.Level[i]);
            }
            else if (x[i] > MissedFrom * slowest[i])
            {
                Take(i, ArtifactKind.Missed, 1, rhythm.Level[i]);
            }
        };
    }

    /// <summary>
    /// Two or three fragments that add up to one interval. A fragment joins the side where it fits best.
    /// </summary>
    private void FindExtra(int i)
    {
        double Misfit(int start, int count) =>
            Enumerable.Range(start, count - 1).All(IsFreeAfter)
                ? Math.Abs(Sample.Sum(x.AsSpan(start, count)) / rhythm.Level[i] - 1)
                : double.PositiveInfinity;
        if (!IsFreeAfter(i) || x[i] + x[i + 1] > (1 + SumTolerance) * rhythm.Level[i])
        {
            return;
        }

        var span = Misfit(i, 3) < Misfit(i, 2) ? 3 : 2;
        var addsUp = Misfit(i, span) <= SumTolerance;
        var isFragment = x[i] < (1 - SumTolerance) * rhythm.Level[i];
        if (addsUp && (isFragment || Misfit(i, span) <= Misfit(i + 1, 2)))
        {
            Take(i, ArtifactKind.Extra, span, Sample.Sum(x.AsSpan(i, span)));
        }
    }

    /// <summary>An interval as long as several, unless it is the pause after a very early beat.</summary>
    private void FindMissed(int i, double leastBeats)
    {
        var level = rhythm.Level[i];
        var before = rhythm.Around(x, i).Before;
        var isPause = before < (1 - Abrupt) * level && before + x[i] < LongestBeatWithPause * level;
        if (x[i] > leastBeats * level && !isPause)
        {
            var beats = Math.Round(x[i] / level);
            var fits =
                Math.Abs(x[i] / beats / level - 1) <= SumTolerance && beats <= 1 + RepairOptions.DefaultMaxMissed;
            Take(i, fits ? ArtifactKind.Missed : ArtifactKind.Long, 1, fits ? x[i] / beats : level);
        }
    }

    /// <summary>A beat that came early: the rhythm drops into it and springs back, at once or after a salvo.</summary>
    private void FindPremature(int i)
    {
        var around = rhythm.Around(x, i);
        var early = LocalRhythm.Earliness(around);
        var tolerance = rhythm.Tolerance[i];
        var salvo = SalvoLength(i, around.Before);
        var drop = around.Before - around.Own;

        // In a restless rhythm a sudden slowing also makes the beat before it look early, so there the drop itself must
        // be large.
        var notched =
            early > tolerance
            && drop > early / 2
            && around.Next - around.Own > early
            && (early > rhythm.Unusual[i] || drop > tolerance);
        if (salvo < 2 && !notched)
        {
            return;
        }

        var last = i + Math.Max(salvo, 1) - 1;
        var clearlyEarly = Math.Min(2 * tolerance, Abrupt * rhythm.Level[i]);
        var certainty = salvo > 1 ? 1 : Math.Min(1, (early - tolerance) / (clearlyEarly - tolerance));
        var usual = salvo > 1 ? around.Before : Math.Min(around.Before, Math.Max(around.After, rhythm.Level[i]));
        for (var member = i; member < last; member++)
        {
            Take(member, ArtifactKind.Ectopic, 1, usual);
        }

        // The time that an early beat gains shows as a pause after it. A beat that was marked late has it before.
        double shortfall = usual - x[last];
        double pause = IsFreeAfter(last) ? x[last + 1] - usual : 0;
        var isSingle = last == i;
        if (pause > Math.Min(tolerance / 2, shortfall / 4))
        {
            var isCompensated = isSingle && Math.Abs(pause - shortfall) < tolerance;
            Take(last, ArtifactKind.Ectopic, 2, isCompensated ? (x[i] + x[i + 1]) / 2 : usual, certainty);
        }
        else if (isSingle && FollowsLateMark(i, around.Next))
        {
            var isClear = (x[i - 1] - x[i]) / 2 > 2 * tolerance;
            Take(i - 1, ArtifactKind.Ectopic, 2, (x[i - 1] + x[i]) / 2, isClear ? 1 : certainty);
        }
        else
        {
            var isClear = drop > Abrupt * rhythm.Level[i];
            Take(last, isSingle ? ArtifactKind.Short : ArtifactKind.Ectopic, 1, usual, isClear ? 1 : certainty);
        }
    }

    /// <summary>Whether the interval before a short one is longer by over half of what that one lacks.</summary>
    private bool FollowsLateMark(int i, double next)
    {
        if (i == 0 || taken[i - 1] || !rhythm.HasNext(i - 1))
        {
            return false;
        }

        var excess = x[i - 1] - Math.Max(rhythm.Around(x, i - 1).Before, next);
        return excess > (next - x[i]) / 2;
    }

    /// <summary>
    /// How many intervals in a row stay far below the one before, if they begin and end abruptly; otherwise 0.
    /// </summary>
    private int SalvoLength(int first, double before)
    {
        var step = Math.Max(Abrupt * before, 2 * rhythm.Tolerance[first]);
        var ceiling = Math.Min(before, (1 + Abrupt) * rhythm.Level[first] + step) - step;
        for (var last = first; x[last] < ceiling && last < first + LongestSalvo && IsFreeAfter(last); last++)
        {
            if (x[last + 1] >= ceiling)
            {
                // After one long interval the normal ones look like a salvo, so the rhythm before must be steady.
                var steadyBefore = first > 0 && before - rhythm.Around(x, first - 1).Before < step / 2;
                var endsAbruptly = x[last + 1] - x[last] > step;
                return steadyBefore && endsAbruptly ? last - first + 1 : 0;
            }
        }

        return 0;
    }

    /// <summary>
    /// A lone spike, or a length that no neighbour explains. A sinus rhythm can slow abruptly, but speeds up again by
    /// degrees.
    /// </summary>
    private void FindOutlier(int i)
    {
        var around = rhythm.Around(x, i);
        var level = rhythm.Level[i];
        var isSpike = x[i] - Math.Max(around.Before, around.Next) > Math.Max(Spike * level, 2 * rhythm.Unusual[i]);
        if (isSpike || x[i] > FarFromLevel * level)
        {
            Take(i, ArtifactKind.Long, 1, level);
        }
        else if (x[i] < level / FarFromLevel)
        {
            Take(i, ArtifactKind.Short, 1, level);
        }
    }
}
