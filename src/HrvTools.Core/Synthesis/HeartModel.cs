using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Synthesis;

/// <summary>
/// A plausible recording: breathing, a slower wave of blood pressure, a 1/f background, and artefacts if asked.
/// </summary>
internal static class HeartModel
{
    public const int BeatsPerArtifact = 5;
    private const double MayerHertz = 0.1;
    private const double MayerShare = 0.4;
    private const double PhaseDrift = 0.08;

    // The first two are also the labels of the planted beats.
    private const char Ectopic = 'V';
    private const char Extra = 'Q';
    private const char Missed = 'm';

    public static double[] Intervals(SynthesisOptions options, Workers workers)
    {
        var random = new SeededRandom(options.Seed);
        var background = Processes.Standardised(Processes.PowerLaw(options.Beats, options.Exponent, random, workers));
        double mean = 60000 / options.HeartRate;
        double breath = 2 * Math.PI * random.NextDouble();
        double wave = 2 * Math.PI * random.NextDouble();
        var swings = Sample.Of(options.Beats, i =>
        {
            var swing =
                options.Deviation * (background[i] + MayerShare * Math.Sin(wave))
                + options.BreathingAmplitude * Math.Sin(breath);
            breath +=
                2 * Math.PI * options.BreathingRate / 60 * (mean + swing) / 1000 + PhaseDrift * random.NextGaussian();
            wave += 2 * Math.PI * MayerHertz * (mean + swing) / 1000 + PhaseDrift * random.NextGaussian();
            return swing;
        });
        return Array.ConvertAll(Sample.Centered(swings), swing => mean + swing);
    }

    /// <summary>
    /// Artefacts draw on their own random stream and keep the total time, so the same seed without them is the clean
    /// truth.
    /// </summary>
    public static RRSeries WithArtifacts(double[] clean, SynthesisOptions options, RecordingInfo info)
    {
        var random = new SeededRandom(options.Seed, 1);
        char[] slots =
        [
            .. Enumerable.Repeat(Ectopic, options.Ectopic),
            .. Enumerable.Repeat(Missed, options.Missed),
            .. Enumerable.Repeat(Extra, options.Extra),
        ];
        Array.Resize(ref slots, clean.Length / BeatsPerArtifact);
        random.Shuffle(slots.AsSpan());
        var beats = new BeatList();
        var time = 0.0;
        beats.Add(time, 'N');
        for (var i = 0; i < clean.Length; i++)
        {
            var slot = i / BeatsPerArtifact;
            var isMiddleOfSlot = i % BeatsPerArtifact == 2 && slot < slots.Length;
            var kind = isMiddleOfSlot ? slots[slot] : default;
            var length = clean[i] / 1000;
            if (kind is Ectopic or Extra)
            {
                var share = kind == Ectopic ? 0.6 + 0.15 * random.NextDouble() : 0.3 + 0.4 * random.NextDouble();
                beats.Add(time + length * share, kind);
            }

            time += length;
            if (kind is not (Ectopic or Missed))
            {
                beats.Add(time, 'N');
            }
        }

        return beats.Build(info, []);
    }
}
