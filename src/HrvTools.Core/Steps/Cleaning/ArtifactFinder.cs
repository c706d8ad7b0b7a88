using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

internal sealed record DetectionOptions
{
    public const double DefaultMinInterval = 300;
    public const double DefaultMaxInterval = 2000;
    public const double DefaultMaxChange = 20;

    public ArtifactRule Rule { get; init; }

    public double MinInterval { get; init; } = DefaultMinInterval;

    public double MaxInterval { get; init; } = DefaultMaxInterval;

    public double MaxChange { get; init; } = DefaultMaxChange;

    public DetectionOptions Validated()
    {
        HrvException.RequireParameter(
            MinInterval >= 0 && MaxInterval > MinInterval,
            "-MaxInterval must be above -MinInterval, both in ms."
        );
        HrvException.RequireParameter(
            MaxChange is >= 1 and <= 1000,
            "-MaxChange is a percentage from 1 to 1000, such as 20."
        );
        return this;
    }

    public override string ToString() =>
        Rule switch
        {
            ArtifactRule.Range => Invariant($"outside {MinInterval} to {MaxInterval} ms"),
            ArtifactRule.PercentChange => Invariant($"change over {MaxChange}%"),
            _ => "adaptive rule",
        };
}

internal static class ArtifactFinder
{
    public const int LeastBeats = 5;

    public static (List<RRArtifact> Artifacts, LocalRhythm Rhythm) Find(
        RRSeries series,
        DetectionOptions options,
        Workers workers
    )
    {
        series.RequireKind("finding artefacts", SeriesKind.Intervals);
        series.RequireBeats(options.Rule == ArtifactRule.Adaptive ? LeastBeats : 1, "finding artefacts");
        var rhythm = new LocalRhythm(series);
        return (
            options.Rule == ArtifactRule.Adaptive
                ? AdaptiveDetector.Find(series, rhythm, workers)
                : ByPlainRule(series, rhythm, options),
            rhythm
        );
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
            accepted = opensRun ? Sample.Median(intervals.AsSpan(i, Math.Min(5, intervals.Length - i))) : accepted;
            bool Departs(double from) => Math.Abs(intervals[i] - from) * 100 > options.MaxChange * from;
            var (flagged, tooLong) =
                options.Rule == ArtifactRule.Range
                    ? (
                        intervals[i] < options.MinInterval || intervals[i] > options.MaxInterval,
                        intervals[i] > options.MaxInterval
                    )
                    : (
                        Departs(accepted) && (opensRun || Departs(intervals[i - 1]) || Departs(rhythm.Level[i])),
                        intervals[i] > accepted
                    );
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
