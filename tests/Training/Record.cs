using HrvTools.Beats;
using HrvTools.Formats;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Validation;

namespace HrvTools.Training;

/// <summary>The beats that the finder gives for one choice of leads, before any label.</summary>
internal sealed record Reading(HrvSignal Signal, List<FoundBeat> Beats)
{
    public BeatLabels Labels { get; } = new(Beats, Population.Adult, Workers.One);
}

/// <summary>A labelled record. Its first reading is of all its leads, and the others of one each.</summary>
internal sealed record Record(string Set, LabelledRecord Truth, Reading[] Readings)
{
    /// <summary>
    /// So many beats of a class weigh in full. A flood counts by its square root, so that no one heart decides.
    /// </summary>
    private const int MostOfClass = 1000;

    public static Record Load(string path)
    {
        var (set, truth) = (Path.GetFileName(Path.GetDirectoryName(path))!, new LabelledRecord(path));
        HrvSignal Open(string? channel) =>
            Recording
                .Open(Path.ChangeExtension(path, "dat"), new ImportOptions { Channel = channel }, Workers.One)
                .Signal();
        HrvSignal[] signals = [Open(null), Open("1"), Open("2")];
        if (set == "svdb")
        {
            truth.Refit(signals[1].ToArray());
        }

        return new(
            set,
            truth,
            Array.ConvertAll(signals, signal => new Reading(
                signal,
                BeatFinder.Unlabelled(signal, [], Workers.One).Beats
            ))
        );
    }

    public IEnumerable<Example> Examples()
    {
        double[] times = [.. Truth.Times];

        // A false beat counts as ventricular, so that it is cleaned away. One of no clear class is -1.
        int ClassOf(FoundBeat beat) =>
            LabelledRecord.Nearest(times, beat.Time) is var at && Math.Abs(times[at] - beat.Time) <= 0.15
                ? "NSV".IndexOf(LabelledRecord.ClassOf(Truth.Labels[at]), StringComparison.Ordinal)
                : 2;
        foreach (var reading in Readings)
        {
            foreach (
                var kind in Enumerable
                    .Range(0, reading.Beats.Count)
                    .GroupBy(i => ClassOf(reading.Beats[i]))
                    .Where(kind => kind.Key >= 0)
            )
            {
                var weight = kind.Key == 0 ? 1 : Math.Min(1, MathF.Sqrt((float)MostOfClass / kind.Count()));
                foreach (var beat in kind)
                {
                    var features = new float[BeatLabels.Features];
                    reading.Labels.Describe(beat, features);
                    yield return new(features, kind.Key, weight);
                }
            }
        }
    }
}
