using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Beats;

/// <summary>
/// Labels each beat by a network that weighs its shape with the verdict on its timing. See docs/beats.md.
/// </summary>
internal sealed class BeatLabels
{
    public const int Features = TimingFeatures.Count + ShapeFeatures.Count + 6;

    /// <summary>A beat that fits the template so well, and is on time, needs no more thought.</summary>
    private const double PlainCorrelation = 0.98;

    private readonly List<FoundBeat> beats;

    /// <summary>For each beat, the interval that it ends, or -1 after a gap.</summary>
    private readonly int[] intervalOf;
    private readonly TimingFeatures timing;

    public BeatLabels(List<FoundBeat> beats, Population population, Workers workers)
    {
        var builder = new SeriesBuilder();
        (this.beats, intervalOf) = (beats, new int[beats.Count]);
        for (var i = 0; i < beats.Count; i++)
        {
            intervalOf[i] = beats[i].FollowsGap || beats[i].Time <= beats[i - 1].Time ? -1 : builder.Count;
            if (intervalOf[i] < 0)
            {
                builder.AddGap();
            }
            else
            {
                builder.AddEndingAt(1000 * (beats[i].Time - beats[i - 1].Time), beats[i].Time);
            }
        }

        timing = new(builder.Build(new("", "") { Population = population }), workers);
    }

    public static Network Trained => field ??= Network.Load("labels.txt");

    [MethodImpl(Simd.Hot)]
    public char[] By(Network network)
    {
        var (labels, features, units, odds) = (
            new char[beats.Count],
            new float[Features],
            new float[network.Width],
            new float[2]
        );
        for (var i = 0; i < labels.Length; i++)
        {
            labels[i] = beats[i].Shape is null ? OfPulse(i) : 'N';
            if (beats[i].Shape is not null && (IsEarly(i) || beats[i].TemplateCorrelation <= PlainCorrelation))
            {
                Describe(i, features);
                network.Apply(features, units, odds);

                // A network errs on rhythms that it has not met, so it may clear an early beat but never accuse one.
                var (early, wide) = (IsEarly(i) ? Math.Exp(odds[0]) : 0, Math.Exp(odds[1]));
                labels[i] =
                    early + wide <= 1 ? 'N'
                    : early > wide ? 'S'
                    : 'V';
            }
        }

        return labels;
    }

    public bool IsEarly(int beat) => intervalOf[beat] >= 0 && timing.IsEarly(intervalOf[beat]);

    [MethodImpl(Simd.Hot)]
    public void Describe(int beat, Span<float> features)
    {
        features.Clear();
        if (intervalOf[beat] >= 0)
        {
            timing.Describe(intervalOf[beat], features);
        }

        beats[beat].Shape.CopyTo(features[TimingFeatures.Count..]);
        var (before, after) = (beats[Math.Max(0, beat - 1)].Shape!, beats[Math.Min(beats.Count - 1, beat + 1)].Shape!);
        ReadOnlySpan<float> neighbours =
        [
            before[0],
            after[0],
            before[3],
            after[3],
            before[1],
            intervalOf[beat] < 0 ? 1 : 0,
        ];
        neighbours.CopyTo(features[^neighbours.Length..]);
    }

    private char OfPulse(int i) =>
        beats[i].TemplateCorrelation < Motion.LeastCorrelation && !LiesMidway(i) ? 'Q'
        : intervalOf[i] >= 0 && timing.IsPlainlyEarly(intervalOf[i]) ? 'S'
        : 'N';

    /// <summary>A pulse of an odd shape has no time that can be trusted, unless its neighbours bear it out.</summary>
    private bool LiesMidway(int i) =>
        i > 0
        && i < beats.Count - 1
        && Math.Abs((beats[i].Time - beats[i - 1].Time) / (beats[i + 1].Time - beats[i].Time) - 1) < 0.12;
}
