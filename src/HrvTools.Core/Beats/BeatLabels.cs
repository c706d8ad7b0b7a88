using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Timing;

namespace HrvTools.Beats;

/// <summary>The judge of timing, and the network that weighs its verdict with a beat's shape.</summary>
internal sealed record LabelModels(Network Timing, Network Shape)
{
    public static LabelModels Trained => field ??= new(BeatTiming.Trained, Network.Load("shape.txt"));
}

/// <summary>Labels each beat by its timing and its shape. See docs/beats.md.</summary>
internal sealed class BeatLabels
{
    public const int Features = BeatTiming.NearFeatures + ShapeFeatures.Count + 9;

    // A beat of the usual shape that is plainly on time needs no more thought.
    private const double PlainCorrelation = 0.98;
    private const double PlainOdds = -5;

    private readonly List<FoundBeat> beats;

    /// <summary>For each beat, the interval that it ends, or -1 after a gap.</summary>
    private readonly int[] intervalOf;
    private readonly BeatTiming timing;
    private readonly float[] timingOdds;

    public BeatLabels(List<FoundBeat> beats, Population population, Network judge)
    {
        this.beats = beats;
        int[] ends = [.. Enumerable.Range(0, beats.Count).Where(i => !beats[i].FollowsGap)];
        intervalOf = [.. Enumerable.Repeat(-1, beats.Count)];
        for (var k = 0; k < ends.Length; k++)
        {
            intervalOf[ends[k]] = k;
        }

        var intervals = Array.ConvertAll(ends, i => 1000 * (beats[i].Time - beats[i - 1].Time));
        timing = new(intervals, Array.ConvertAll(ends, i => beats[i - 1].FollowsGap), population);
        timingOdds = timing.Odds(judge);
    }

    [MethodImpl(Simd.Hot)]
    public static char[] Of(List<FoundBeat> beats, Population population, LabelModels models)
    {
        if (beats.TrueForAll(beat => beat.FollowsGap))
        {
            return [];
        }

        var labeller = new BeatLabels(beats, population, models.Timing);
        var swings = PopulationProfile.Of(population).SwingsAbruptly;
        var (labels, features, units, odds) = (
            new char[beats.Count],
            new float[Features],
            new float[models.Shape.Width],
            new float[2]
        );
        for (var i = 0; i < labels.Length; i++)
        {
            if (beats[i].Shape is null)
            {
                labels[i] =
                    beats[i].TemplateCorrelation < Motion.LeastCorrelation ? 'Q'
                    : labeller.TimingOdds(i) > 0 && !swings ? 'S'
                    : 'N';
                continue;
            }

            if (beats[i].TemplateCorrelation > PlainCorrelation && labeller.TimingOdds(i) < PlainOdds)
            {
                labels[i] = 'N';
                continue;
            }

            labeller.Describe(i, features);
            models.Shape.Apply(features, units, odds);

            // Where breathing may halve an interval, timing says nothing, and the cleaner has a rule of its own.
            var (early, wide) = (swings ? 0 : Math.Exp(odds[0]), Math.Exp(odds[1]));
            labels[i] =
                early + wide <= 1 ? 'N'
                : early > wide ? 'S'
                : 'V';
        }

        return labels;
    }

    [MethodImpl(Simd.Hot)]
    public void Describe(int beat, Span<float> features)
    {
        features.Clear();
        if (intervalOf[beat] >= 0)
        {
            timing.Describe(intervalOf[beat], features[..BeatTiming.NearFeatures]);
        }

        beats[beat].Shape.CopyTo(features[BeatTiming.NearFeatures..]);
        var context = features[(BeatTiming.NearFeatures + ShapeFeatures.Count)..];
        var (before, after) = (beats[Math.Max(0, beat - 1)].Shape!, beats[Math.Min(beats.Count - 1, beat + 1)].Shape!);
        (context[0], context[1], context[2]) = (
            TimingOdds(beat - 1) / 4,
            TimingOdds(beat) / 4,
            TimingOdds(beat + 1) / 4
        );
        (context[3], context[4], context[5], context[6]) = (before[0], after[0], before[3], after[3]);
        (context[7], context[8]) = (before[1], intervalOf[beat] < 0 ? 1 : 0);
    }

    private float TimingOdds(int beat) =>
        Math.Max(
            -8,
            Math.Min(8, beat >= 0 && beat < beats.Count && intervalOf[beat] >= 0 ? timingOdds[intervalOf[beat]] : -4)
        );
}
