namespace HrvTools.Steps.Cleaning;

/// <summary>Makes what any rule has found agree with the labels that a person gave. See docs/editing.md.</summary>
internal sealed class Decisions(RRSeries series, LocalRhythm rhythm, BeatLabelling labels)
{
    /// <summary>A longer interval than this many usual ones is more than the pause after an early beat.</summary>
    private const double LongestPause = 1.7;

    public static bool AreIn(RRSeries series) => series.HasBeat(beat => beat.IsDecided);

    public List<RRArtifact> Enforce(List<RRArtifact> found)
    {
        var suspect = Covered(found);
        var spared = found.SelectMany(CutAtAccepted).Where(artifact => Stands(artifact, suspect)).ToList();
        return LeaveAcceptedOneSide(WithRejected(spared));
    }

    private bool Adjoins(int interval) => interval > 0 && interval < series.Beats && !series.FollowsGap(interval);

    private bool StartsAtAccepted(int i) => series.Opening(i).IsAccepted;

    private bool EndsAtAccepted(int i) => series.Closing(i).IsAccepted;

    private bool StartsAtRejected(int i) => series.Opening(i).IsRejected;

    private bool TouchesRejected(int i) => StartsAtRejected(i) || series.Closing(i).IsRejected;

    private bool TouchesAbnormal(RRArtifact artifact) =>
        Intervals(artifact).Any(i => labels.BeginsAbnormally(i) || labels.EndsAbnormally(i));

    private static IEnumerable<int> Intervals(RRArtifact artifact) => Enumerable.Range(artifact.Index, artifact.Span);

    private RRArtifact?[] Covered(List<RRArtifact> artifacts)
    {
        var covering = new RRArtifact?[series.Beats];
        artifacts.ForEach(artifact => covering.AsSpan(artifact.Index, artifact.Span).Fill(artifact));
        return covering;
    }

    /// <summary>
    /// Repair moves the beats inside an artefact, so none may be an accepted one. A part that is left stands only if it
    /// has another beat to blame.
    /// </summary>
    private IEnumerable<RRArtifact> CutAtAccepted(RRArtifact artifact)
    {
        var start = artifact.Index;
        var last = artifact.Index + artifact.Span - 1;
        foreach (var end in Intervals(artifact).Where(i => i == last || EndsAtAccepted(i)))
        {
            var span = end + 1 - start;
            var part = span == artifact.Span ? artifact : artifact.Over(start, span);
            if (part == artifact || span > 1 || TouchesAbnormal(part))
            {
                yield return part;
            }

            start = end + 1;
        }
    }

    /// <summary>
    /// An artefact of one interval blames the beat that ends it. It blames the beat that starts it too if it is a
    /// pause, or follows a gap or another artefact. It falls if a person accepted a beat that it blames.
    /// </summary>
    private bool Stands(RRArtifact artifact, RRArtifact?[] suspect)
    {
        var i = artifact.Index;
        if (artifact.Span > 1 || TouchesAbnormal(artifact))
        {
            return true;
        }

        var isPause = artifact.Interval > artifact.Expected && artifact.Interval < LongestPause * artifact.Expected;
        var blamesStart = isPause || !Adjoins(i) || suspect[i - 1] is not null;
        return !EndsAtAccepted(i) && !(StartsAtAccepted(i) && blamesStart);
    }

    /// <summary>
    /// The intervals into and out of rejected beats are one artefact, unless the rule said so itself.
    /// </summary>
    private List<RRArtifact> WithRejected(List<RRArtifact> artifacts)
    {
        var covering = Covered(artifacts);
        for (var start = 0; start < series.Beats; start++)
        {
            if (!TouchesRejected(start))
            {
                continue;
            }

            var last = start;
            while (Adjoins(last + 1) && StartsAtRejected(last + 1))
            {
                last++;
            }

            var run = Enumerable.Range(start, last + 1 - start);
            if (!run.All(i => covering[i] is { Kind: ArtifactKind.Ectopic or ArtifactKind.Extra, Certainty: >= 1 }))
            {
                var first = covering[start]?.Index ?? start;
                var end = covering[last] is { } tail ? tail.Index + tail.Span : last + 1;
                var whole = new RRArtifact(series, first, ArtifactKind.Ectopic, end - first, rhythm.Level[first]);
                covering.AsSpan(first, end - first).Fill(whole);
            }

            start = last;
        }

        return [.. covering.OfType<RRArtifact>().Distinct()];
    }

    /// <summary>
    /// An accepted beat would go with its last interval. So of two artefacts that meet at one, a guess gives way. Two
    /// that rest on labels both stand.
    /// </summary>
    private List<RRArtifact> LeaveAcceptedOneSide(List<RRArtifact> artifacts)
    {
        var kept = new List<RRArtifact>();
        foreach (var artifact in artifacts)
        {
            var start = artifact.Index;
            var end = start + artifact.Span;
            var meets = Adjoins(start) && kept.Count > 0 && kept[^1].Index + kept[^1].Span == start;
            var takesOpening = StartsAtAccepted(start) && (meets || !Adjoins(start));
            var takesClosing = EndsAtAccepted(end - 1) && !Adjoins(end);
            if ((takesOpening || takesClosing) && !TouchesAbnormal(artifact))
            {
                continue;
            }

            if (takesOpening && meets && !TouchesAbnormal(kept[^1]))
            {
                kept.RemoveAt(kept.Count - 1);
            }

            kept.Add(artifact);
        }

        return kept;
    }
}
