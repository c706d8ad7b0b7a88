using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

internal static class ArtifactFinder
{
    public const int LeastBeats = 5;
    private const int OpeningBeats = 5;

    public static (List<RRArtifact> Artifacts, LocalRhythm Rhythm) Find(
        RRSeries series,
        DetectionOptions options,
        Workers workers
    )
    {
        series.RequireKind("finding artefacts", SeriesKind.Intervals);
        series.RequireBeats(options.Rule == ArtifactRule.Adaptive ? LeastBeats : 1, "finding artefacts");
        options = options with { Population = series.Population };
        var rhythm = new LocalRhythm(series);
        var isAdaptive = options.Rule == ArtifactRule.Adaptive;
        var labels = new BeatLabelling(series, isAdaptive && options.UsesLabels);

        var artifacts = isAdaptive
            ? OutsideIrregularRhythm(series, new AdaptiveDetector(new(series, rhythm, workers), labels).Find(), labels)
            : ByPlainRule(series, rhythm, options);
        if (Decisions.AreIn(series))
        {
            artifacts = new Decisions(series, rhythm, labels).Enforce(artifacts);
        }

        return (artifacts, rhythm);
    }

    /// <summary>
    /// Where no interval predicts the next, timing says nothing against a beat. Only a label or a dropout
    /// stands.
    /// </summary>
    private static List<RRArtifact> OutsideIrregularRhythm(
        RRSeries series,
        List<RRArtifact> found,
        BeatLabelling labels
    )
    {
        var isIrregular = IrregularRhythm.Flags(series);
        var longest = ImpossibleIntervals.LongestOfAll(series.Intervals);
        IEnumerable<RRArtifact> Dropouts(RRArtifact artifact)
        {
            var limit = Math.Min(longest, (1.5 + RepairOptions.DefaultMaxMissed) * artifact.Expected);
            return Enumerable
                .Range(artifact.Index, artifact.Span)
                .Where(i => series.Intervals[i] > limit)
                .Select(i => new RRArtifact(series, i, ArtifactKind.Long, 1, artifact.Expected)
                {
                    IsUnfillable = true,
                });
        }

        bool Stands(RRArtifact artifact) =>
            Array.IndexOf(isIrregular, true, artifact.Index, artifact.Span) < 0
            || Enumerable.Range(artifact.Index, artifact.Span).Any(labels.HoldsInAnyRhythm);
        return [.. found.SelectMany(artifact => Stands(artifact) ? [artifact] : Dropouts(artifact))];
    }

    private static List<RRArtifact> ByPlainRule(RRSeries series, LocalRhythm rhythm, DetectionOptions options)
    {
        var found = new List<RRArtifact>();
        var intervals = series.ToArray();
        var accepted = 0.0;
        for (var i = 0; i < intervals.Length; i++)
        {
            // Judged against the last good interval too, so that the return from an artefact is no artefact.
            var opensRun = i == 0 || series.FollowsGap(i);
            if (opensRun)
            {
                accepted = Sample.Median(intervals.AsSpan(i, Math.Min(OpeningBeats, intervals.Length - i)));
            }

            bool Departs(double from) => Math.Abs(intervals[i] - from) * 100 > options.MaxChange * from;
            var departsNearby = opensRun || Departs(intervals[i - 1]) || Departs(rhythm.Level[i]);
            var isRange = options.Rule == ArtifactRule.Range;
            var tooLong = intervals[i] > (isRange ? options.MaxInterval : accepted);
            var flagged = isRange ? tooLong || intervals[i] < options.MinInterval : departsNearby && Departs(accepted);

            if (flagged)
            {
                found.Add(new(series, i, tooLong ? ArtifactKind.Long : ArtifactKind.Short, 1, rhythm.Level[i]));
            }
            else
            {
                accepted = intervals[i];
            }
        }

        return found;
    }
}
