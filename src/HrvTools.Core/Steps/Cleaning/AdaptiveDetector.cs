using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

/// <summary>Finds artefacts from the labels and the intervals, the surest kinds first. See docs/cleaning.md.</summary>
internal sealed class AdaptiveDetector(Findings findings, BeatLabelling labels)
{
    public const double SumTolerance = 0.2;

    private const double MissedFrom = 1.7;

    private const double Spike = 0.35;
    private const double FarFromLevel = 1.5;
    private const double LongestBeatWithPause = 2.5;

    // Each round's premature beats lower the bar for the next.
    private const int Rounds = 3;

    private readonly RRSeries series = findings.Series;
    private readonly LocalRhythm rhythm = findings.Rhythm;
    private readonly double[] x = findings.Smoothed;
    private readonly double longest = ImpossibleIntervals.LongestOfAll(findings.Series.Intervals);

    public List<RRArtifact> Find()
    {
        ApplyRules();
        return findings.InOrder();
    }

    private void ApplyRules()
    {
        findings.Apply(FindLabelled);
        findings.Apply(FindLostSignal);
        if (PopulationProfile.Of(series.Population).SwingsAbruptly)
        {
            findings.Apply(BeyondTheSwings());
            return;
        }

        findings.Apply(FindCutEnd);
        findings.Apply(FindExtra);
        findings.Apply(FindMissed);
        if (!labels.VouchesForNormal)
        {
            FindPremature();
            findings.Apply(FindOutlier);
        }
    }

    private void FindPremature()
    {
        var premature = new PrematureBeats(findings);
        for (var round = 0; round < Rounds; round++)
        {
            var known = findings.Count;
            findings.Apply(premature.FindEarly);
            if (findings.Count == known)
            {
                break;
            }

            premature = new(findings);
        }

        findings.Apply(premature.FindDisplaced);
        findings.Apply(premature.FindStray);
    }

    /// <summary>A loose strap can give a long run of very long intervals, which would set its own level.</summary>
    private void FindLostSignal(int i)
    {
        if (x[i] > longest && IsLevelLost(i))
        {
            findings.Take(i, ArtifactKind.Long, 1, x[Math.Max(0, i - 1)]);
        }
    }

    private bool IsLevelLost(int i) => rhythm.Level[i] > longest / 2;

    /// <summary>The intervals into and out of a beat that is labelled abnormal, or of a few in a row.</summary>
    private void FindLabelled(int i)
    {
        if (!labels.EndsAbnormally(i) && !labels.BeginsAbnormally(i))
        {
            return;
        }

        var span = 1;
        while (
            span <= PrematureBeats.LongestSalvo
            && findings.IsFreeAfter(i + span - 1)
            && labels.BeginsAbnormally(i + span)
        )
        {
            span++;
        }

        var fillsOne = span > 1 && Sample.Sum(x.AsSpan(i, span)) < (1 + SumTolerance) * rhythm.Level[i];
        var isFalseBeat = fillsOne && series.Closing(i).Label == 'Q';
        findings.Take(i, isFalseBeat ? ArtifactKind.Extra : ArtifactKind.Ectopic, span, rhythm.Level[i]);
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
            if (x[i] < 0.75 * quickest[i])
            {
                var span = i > 0 && findings.IsFreeAfter(i) ? 2 : 1;
                var isFragment = span == 2 && x[i] + x[i + 1] < (1 + SumTolerance) * rhythm.Level[i];
                findings.Take(i, isFragment ? ArtifactKind.Extra : ArtifactKind.Ectopic, span, rhythm.Level[i]);
            }
            else if (x[i] > MissedFrom * slowest[i])
            {
                findings.Take(i, ArtifactKind.Missed, 1, rhythm.Level[i]);
            }
        };
    }

    /// <summary>
    /// A recording starts and stops between beats. Its first or last value is then a fragment, beside a whole interval.
    /// </summary>
    private void FindCutEnd(int i)
    {
        if (i > 0 && i < x.Length - 1)
        {
            return;
        }

        var beside = i == 0 ? 1 : i - 1;
        var level = rhythm.Level[i];
        var misfitAlone = Math.Abs(x[beside] / level - 1);
        var isWhole = misfitAlone <= Math.Min(SumTolerance / 2, Math.Abs((x[beside] + x[i]) / level - 1));
        if (isWhole && x[i] < (1 - SumTolerance) * Math.Min(level, x[beside]))
        {
            findings.Take(i, ArtifactKind.Short, 1, level);
        }
    }

    /// <summary>
    /// Two or three fragments that add up to one interval. A fragment joins the side where it fits best.
    /// </summary>
    private void FindExtra(int i)
    {
        double Misfit(int start, int count) =>
            Enumerable.Range(start, count - 1).All(findings.IsFreeAfter)
                ? Math.Abs(Sample.Sum(x.AsSpan(start, count)) / rhythm.Level[i] - 1)
                : double.PositiveInfinity;
        if (!findings.IsFreeAfter(i) || x[i] + x[i + 1] > (1 + SumTolerance) * rhythm.Level[i])
        {
            return;
        }

        var span = Misfit(i, 3) < Misfit(i, 2) ? 3 : 2;
        var addsUp = Misfit(i, span) <= SumTolerance;
        var isFragment = x[i] < (1 - SumTolerance) * rhythm.Level[i];
        if (addsUp && (isFragment || Misfit(i, span) <= Misfit(i + 1, 2)))
        {
            findings.Take(i, ArtifactKind.Extra, span, Sample.Sum(x.AsSpan(i, span)));
        }
    }

    /// <summary>An interval as long as several, unless it is the pause after a very early beat.</summary>
    private void FindMissed(int i)
    {
        var level = rhythm.Level[i];
        var (before, _, next, _) = rhythm.Around(x, i);
        var isPause = before < (1 - PrematureBeats.Abrupt) * level && before + x[i] < LongestBeatWithPause * level;
        // The finder has looked into every pause, so one that is clearly short of two intervals is the heart's own.
        var isOwn = labels.AreFromDetector && x[i] < Math.Min(before + next, 2.1 * level) - 2 * rhythm.Tolerance[i];
        if (x[i] > MissedFrom * level && !isPause && !isOwn && !rhythm.Fades(x, i))
        {
            var beats = Math.Round(x[i] / level);
            var fits =
                Math.Abs(x[i] / beats / level - 1) <= SumTolerance && beats <= 1 + RepairOptions.DefaultMaxMissed;
            findings.Take(i, fits ? ArtifactKind.Missed : ArtifactKind.Long, 1, fits ? x[i] / beats : level);
        }
    }

    /// <summary>A lone spike, or a length that no neighbour explains.</summary>
    private void FindOutlier(int i)
    {
        var around = rhythm.Around(x, i);
        var level = rhythm.Level[i];
        var isSpike = x[i] - Math.Max(around.Before, around.Next) > Math.Max(Spike * level, 2 * rhythm.Unusual[i]);
        var lingers = around.Next > 1.1 * around.Before && x[i] < MissedFrom * around.Next && i > 0;
        if ((isSpike || x[i] > FarFromLevel * level) && !lingers && !rhythm.Fades(x, i))
        {
            findings.Take(i, ArtifactKind.Long, 1, level);
        }
        else if (x[i] < level / FarFromLevel && !IsLevelLost(i))
        {
            findings.Take(i, ArtifactKind.Short, 1, level);
        }
    }
}
