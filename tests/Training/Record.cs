using HrvTools.Beats;
using HrvTools.Formats;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Timing;
using HrvTools.Validation;

namespace HrvTools.Training;

/// <summary>The beats that the finder gives for one choice of leads, before any label.</summary>
internal sealed record Reading(HrvSignal Signal, List<FoundBeat> Beats);

/// <summary>A labelled record. Its first reading is of all its leads, and the others of one each.</summary>
internal sealed record Record(string Set, LabelledRecord Truth, Reading[] Readings)
{
    /// <summary>So many beats of each class weigh in full, so that no one heart decides.</summary>
    private const int MostOfClass = 1000;
    private const int MostNormal = 2500;

    public static Record Load(string set, string path)
    {
        var (truth, samples) = (new LabelledRecord(path), Path.ChangeExtension(path, "dat"));
        HrvSignal Open(string? channel) =>
            Recording.Open(samples, new ImportOptions { Channel = channel }, Workers.One).Signal();
        HrvSignal[] signals = File.Exists(samples) ? [Open(null), Open("1"), Open("2")] : [];
        if (set == "svdb")
        {
            truth.Refit(signals[1].ToArray());
        }

        return new(
            set,
            truth,
            Array.ConvertAll(signals, signal => new Reading(signal, BeatFinder.Unlabelled(signal, Workers.One).Beats))
        );
    }

    public RRSeries BareIntervals() => SeriesBuilder.FromIntervals(new(Set, "labels removed"), Truth.Intervals);

    /// <summary>The timing of the marked beats and of the found ones, which jitter less.</summary>
    public IEnumerable<Example> TimingExamples()
    {
        var marked = TimingOf(Truth.Intervals, i => ClassOf(Truth.Labels[i + 1]));
        return marked.Concat(
            Readings
                .Take(1)
                .SelectMany(reading =>
                {
                    var intervals = Sample.Steps([.. reading.Beats.Select(beat => 1000 * beat.Time)]);
                    var classes = Classes(reading);
                    return TimingOf(
                        intervals,
                        i => reading.Beats[i + 1].FollowsGap ? -1 : classes[i + 1],
                        i => reading.Beats[i].FollowsGap
                    );
                })
        );
    }

    public IEnumerable<Example> ShapeExamples(Network judge) =>
        Readings.SelectMany(reading =>
        {
            var labels = new BeatLabels(reading.Beats, Population.Adult, judge);
            return Chosen(Classes(reading), BeatLabels.Features, labels.Describe);
        });

    /// <summary>Some intervals are taken to follow a gap, so that the judge learns the ends of a run too.</summary>
    public static IEnumerable<Example> TimingOf(
        double[] intervals,
        Func<int, int> classOf,
        Func<int, bool>? followsGap = null
    )
    {
        var all = Enumerable.Range(0, intervals.Length);
        var timing = new BeatTiming(
            intervals,
            [.. all.Select(i => i % 97 == 0 || followsGap?.Invoke(i) == true)],
            Population.Adult
        );
        // Many plainly premature beats were left labelled normal, and teach nothing.
        int Class(int i) => classOf(i) == 0 && timing.IsNotch(i) ? -1 : Math.Min(1, classOf(i));
        return Chosen([.. all.Select(Class)], BeatTiming.Features, timing.Describe);
    }

    private static int ClassOf(char label) => "NSV".IndexOf(LabelledRecord.ClassOf(label), StringComparison.Ordinal);

    /// <summary>A long record is thinned, and a flood of ectopic beats counts by its square root.</summary>
    private static IEnumerable<Example> Chosen(int[] classes, int length, Action<int, Span<float>> describe)
    {
        var kept = Math.Min(1, (double)MostNormal / classes.Count(one => one == 0));
        foreach (var kind in Enumerable.Range(0, classes.Length).Where(i => classes[i] >= 0).GroupBy(i => classes[i]))
        {
            int[] beats = [.. kind];
            var worth =
                kind.Key == 0
                    ? kept * beats.Length
                    : Math.Min(kept * beats.Length, Math.Sqrt(MostOfClass * kept * beats.Length));
            var picks = Sample.Spread(beats.Length, kind.Key == 0 ? MostNormal : 3 * MostOfClass);
            foreach (var pick in picks)
            {
                var features = new float[length];
                describe(beats[pick], features);
                yield return new(features, kind.Key, (float)(worth / picks.Length));
            }
        }
    }

    /// <summary>A false beat counts as ventricular, so that it is cleaned away. One of no clear class is -1.</summary>
    private int[] Classes(Reading reading)
    {
        double[] times = [.. Truth.Times];
        return
        [
            .. reading.Beats.Select(beat =>
                LabelledRecord.Nearest(times, beat.Time) is var at && Math.Abs(times[at] - beat.Time) <= 0.15
                    ? ClassOf(Truth.Labels[at])
                    : 2
            ),
        ];
    }
}
