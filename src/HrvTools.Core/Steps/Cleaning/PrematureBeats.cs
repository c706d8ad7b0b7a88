using HrvTools.Numerics;
using HrvTools.Series.Timing;

namespace HrvTools.Steps.Cleaning;

/// <summary>Turns the beats that <see cref="BeatTiming"/> finds out of time into artefacts.</summary>
internal sealed class PrematureBeats(Findings findings, Network judge)
{
    /// <summary>A beat is corrected from the first of these log odds, and in full from the second.</summary>
    private const double LeastOdds = -0.5;
    private const double SureOdds = 0.5;

    private readonly LocalRhythm rhythm = findings.Rhythm;
    private readonly double[] x = findings.Smoothed;
    private readonly float[] odds = new BeatTiming(
        findings.Smoothed,
        [.. Enumerable.Range(0, findings.Series.Beats).Select(findings.Series.FollowsGap)],
        findings.Series.Population
    ).Odds(judge);

    /// <summary>Takes the interval into such a beat, and the one out of it unless that has the usual length.</summary>
    public void Find(int i)
    {
        if (odds[i] <= LeastOdds)
        {
            return;
        }

        var around = rhythm.Around(x, i);
        var usual = Math.Min(around.Before, Math.Max(around.After, rhythm.Level[i]));
        var certainty = Math.Min(1, (odds[i] - LeastOdds) / (SureOdds - LeastOdds));
        var runsOn = findings.IsFreeAfter(i) && odds[i + 1] > LeastOdds && x[i + 1] < rhythm.Level[i];
        var shiftsNext =
            findings.IsFreeAfter(i)
            && Math.Abs(x[i + 1] - usual) > Math.Min(rhythm.Tolerance[i] / 2, Math.Abs(usual - x[i]) / 4);
        var kind =
            runsOn || shiftsNext ? ArtifactKind.Ectopic
            : x[i] < usual ? ArtifactKind.Short
            : ArtifactKind.Long;
        findings.Take(i, kind, shiftsNext && !runsOn ? 2 : 1, usual, certainty);
    }
}
