using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Synthesis;

namespace HrvTools.Training;

/// <summary>
/// The labelled records are of patients. Young hearts that swing widely and slow at once must be learnt as normal too,
/// and beats that a device marks late as out of time.
/// </summary>
internal static class HealthyHearts
{
    /// <summary>These recordings have no labels, so whatever lies near an evident artefact is left out.</summary>
    public static IEnumerable<Example> Recorded(string path)
    {
        var series = Recording.Open(path, new(), Workers.One).Series()[0];
        var doubtful = series.Assessment.Artifacts.SelectMany(at => Enumerable.Range(at - 2, 5)).ToHashSet();
        return Record.TimingOf(series.ToArray(), i => doubtful.Contains(i) ? -1 : 0);
    }

    public static IEnumerable<Example> Made(int seed)
    {
        var random = new SeededRandom(seed, 7);
        double Between(double least, double most) => least + (most - least) * random.NextDouble();
        var rate = Between(45, 150);
        var size = 60000 / rate * Between(0.2, 1);
        var options = new SynthesisOptions
        {
            Beats = 600,
            Seed = seed,
            HeartRate = rate,
            Deviation = size * Between(0.01, 0.07),
            BreathingAmplitude = size * Between(0, 0.12),
            BreathingRate = Between(4, rate / 3.5),
            Exponent = Between(0.7, seed % 5 == 0 ? 3.5 : 1.6),
        };
        var x = HeartModel.Intervals(options, Workers.One);
        var classes = new int[x.Length];
        if (seed % 2 == 0)
        {
            AddEffort(x, random.Next(300), (int)Between(15, 250), Between(0.15, 0.55), Between(3, 25), Between(1, 25));
        }

        var spacing = (int)Between(5, 70);
        var subtle =
            spacing < 30 ? Math.Clamp(4 * Sample.RootMeanSquare(Sample.Steps(x)) / x.Average(), 0.05, 0.15) : 0.15;
        for (var i = 5 + random.Next(spacing); i < x.Length - 12; i += 4 + random.Next(2 * spacing))
        {
            if (seed % 3 == 0)
            {
                AddSlowing(x.AsSpan(i, 12), x[i] * Between(0.1, 0.6), Between(0.3, 0.8));
            }
            else if (seed % 3 == 1)
            {
                var early =
                    x[i] * (random.Next(4) == 0 ? -Between(0.15, 0.3) : Between(subtle, spacing < 30 ? 0.3 : 0.4));
                (x[i], x[i + 1], classes[i]) = (
                    x[i] - early,
                    x[i + 1] + (early < 0 || random.Next(3) > 0 ? early : 0),
                    1
                );
            }
        }

        return Record.TimingOf(x, i => classes[i]);
    }

    /// <summary>Effort, standing up or arousal speeds the sinus node up over some beats, and steadies it.</summary>
    private static void AddEffort(double[] x, int start, int length, double depth, double onset, double recovery)
    {
        var (mean, effort) = (x.Average(), 0.0);
        for (var i = start; i < x.Length; i++)
        {
            effort += i < start + length ? (1 - effort) / onset : -effort / recovery;
            x[i] = (1 - depth * effort) * (mean + (1 - 0.9 * effort) * (x[i] - mean));
        }
    }

    /// <summary>The vagus slows the sinus node at once, and lets go by degrees.</summary>
    private static void AddSlowing(Span<double> intervals, double size, double fading)
    {
        foreach (ref var interval in intervals)
        {
            interval += size;
            size *= fading;
        }
    }
}
