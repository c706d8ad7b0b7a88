namespace HrvTools.Steps.Cleaning;

/// <summary>The rules for beats that come early, under one <see cref="SinusRange"/>.</summary>
internal sealed class PrematureBeats(Findings findings)
{
    public const double Abrupt = 0.2;
    public const int LongestSalvo = 8;
    private const double LeastMargin = 0.45;

    private readonly SinusRange range = findings.Range();
    private readonly LocalRhythm rhythm = findings.Rhythm;
    private readonly double[] x = findings.Smoothed;

    /// <summary>The rhythm drops into a premature beat and springs back, at once or after a salvo.</summary>
    public void FindEarly(int i)
    {
        var before = rhythm.Around(x, i).Before;
        var salvo = SalvoLength(i, before);
        if (salvo > 1)
        {
            for (var member = i; member < i + salvo - 1; member++)
            {
                findings.Take(member, ArtifactKind.Ectopic, 1, before);
            }

            var last = i + salvo - 1;
            findings.Take(last, ArtifactKind.Ectopic, IsFollowedByPause(last, before) ? 2 : 1, before);
        }
        else if (IsNotch(i) && !(x[i] > (1 - Abrupt / 4) * before && findings.IsFreeAfter(i) && rhythm.Fades(x, i + 1)))
        {
            TakeSingle(i, LeastEarliness(i));
        }
    }

    /// <summary>
    /// Amid plenty of ectopy, couplets hide each other's notch, and a late ectopic beat shows only by its pause. Both
    /// stray from the baseline.
    /// </summary>
    public void FindStray(int i)
    {
        if (range.Ectopy(i) < 1)
        {
            return;
        }

        if (x[i] < range.Shortest(i))
        {
            findings.Take(i, ArtifactKind.Short, 1, range.Baseline[i]);
        }
        else if (x[i] > range.Longest(i) && findings.IsFreeBefore(i))
        {
            findings.Take(i - 1, ArtifactKind.Ectopic, 2, range.Baseline[i]);
        }
        else if (x[i] > range.Longest(i))
        {
            findings.Take(i, ArtifactKind.Long, 1, range.Baseline[i]);
        }
    }

    /// <summary>A steep drop speaks for itself, and needs no more than a beat that stands out does.</summary>
    private double LeastEarliness(int i)
    {
        var isSteep = x[i] < (1 - Abrupt) * rhythm.Around(x, i).Before;
        return isSteep ? ForClearShape(i) : range.MostEarliness(i);
    }

    private double ForClearShape(int i) => Math.Min(range.MostEarliness(i), rhythm.Tolerance[i]);

    private bool IsNotch(int i)
    {
        var around = rhythm.Around(x, i);
        var early = LocalRhythm.Earliness(around);

        if (early <= LeastEarliness(i) || around.Next - around.Own <= early)
        {
            return false;
        }

        // The return from one long interval is a drop too, but not below the interval before that.
        var earlier = rhythm.Around(x, Math.Max(0, i - 1)).Before;
        var leavesRhythm = range.Ectopy(i) > 0.5 || earlier - around.Own > 0.7 * range.MostDrop(i);
        return around.Before - around.Own > range.MostDrop(i) && leavesRhythm;
    }

    /// <summary>
    /// One beat is early while the rhythm runs on: its two intervals lie on either side of both their neighbours. The
    /// sinus node does not do that, so no other ectopic beat need vouch for it.
    /// </summary>
    public void FindDisplaced(int i)
    {
        var around = rhythm.Around(x, i);
        var shift = (around.Next - around.Own) / 2;
        var margin = Math.Min(
            Math.Min(around.Before, around.After) - around.Own,
            around.Next - Math.Max(around.Before, around.After)
        );
        var tolerance = ForClearShape(i);
        var standsOut = margin > LeastMargin * shift && LocalRhythm.Earliness(around) > tolerance;
        if (standsOut && findings.IsFreeAfter(i))
        {
            TakeSingle(i, tolerance);
        }
    }

    /// <summary>
    /// The time that an early beat gains shows as a pause after it. A beat that was marked late has it before.
    /// </summary>
    private void TakeSingle(int i, double tolerance)
    {
        var around = rhythm.Around(x, i);
        var clearly = Math.Min(2 * tolerance, Abrupt * rhythm.Level[i]);
        var byShape = (LocalRhythm.Earliness(around) - tolerance) / (clearly - tolerance);

        // One or two ectopic beats nearby say little.
        var byCompany = Math.Max(0, 2 * range.Ectopy(i) - 1);
        var certainty = Math.Min(1, byShape + byCompany);
        var usual = Math.Min(around.Before, Math.Max(around.After, rhythm.Level[i]));
        if (IsFollowedByPause(i, usual))
        {
            var isCompensated = Math.Abs(x[i] + x[i + 1] - 2 * usual) < tolerance;
            findings.Take(i, ArtifactKind.Ectopic, 2, isCompensated ? (x[i] + x[i + 1]) / 2 : usual, certainty);
        }
        else if (FollowsLateMark(i, around.Next))
        {
            var isClear = (x[i - 1] - x[i]) / 2 > 2 * tolerance;
            findings.Take(i - 1, ArtifactKind.Ectopic, 2, (x[i - 1] + x[i]) / 2, isClear ? 1 : certainty);
        }
        else
        {
            var isClear = around.Before - around.Own > Abrupt * rhythm.Level[i];
            findings.Take(i, ArtifactKind.Short, 1, usual, isClear ? 1 : certainty);
        }
    }

    private bool IsFollowedByPause(int i, double usual) =>
        findings.IsFreeAfter(i) && x[i + 1] - usual > Math.Min(range.MostEarliness(i) / 2, (usual - x[i]) / 4);

    /// <summary>Whether the interval before a short one is longer by over half of what that one lacks.</summary>
    private bool FollowsLateMark(int i, double next) =>
        findings.IsFreeBefore(i) && x[i - 1] - Math.Max(rhythm.Around(x, i - 1).Before, next) > (next - x[i]) / 2;

    /// <summary>
    /// How many intervals in a row stay far below the one before, if they begin and end abruptly; otherwise 0.
    /// </summary>
    private int SalvoLength(int first, double before)
    {
        var step = Math.Max(Abrupt * before, 2 * rhythm.Tolerance[first]);
        var ceiling = Math.Min(before, (1 + Abrupt) * rhythm.Level[first] + step) - step;
        for (var last = first; x[last] < ceiling && last < first + LongestSalvo && findings.IsFreeAfter(last); last++)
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
}
