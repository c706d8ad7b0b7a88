using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Beats;

/// <summary>What the cleaner, which alone judges timing, says of each interval, and the intervals around it.</summary>
internal sealed class TimingFeatures
{
    public const int Count = 4 * Reach + 7;

    private const int Reach = 4;
    private const int LongestSalvo = 400;

    private readonly RRSeries series;
    private readonly double[] x;
    private readonly LocalRhythm rhythm;
    private readonly float[] verdicts;
    private readonly float[] salvoDepths;
    private readonly bool[] isIrregular;

    /// <param name="series">The beats, with no labels.</param>
    /// <param name="workers">For stopping.</param>
    public TimingFeatures(RRSeries series, Workers workers)
    {
        (this.series, x, verdicts, salvoDepths) = (
            series,
            series.ToArray(),
            new float[series.Beats],
            new float[series.Beats]
        );
        (var artifacts, rhythm) =
            series.Beats < ArtifactFinder.LeastBeats ? ([], new(series)) : ArtifactFinder.Find(series, new(), workers);
        isIrregular = IrregularRhythm.Flags(series);
        foreach (var artifact in artifacts.Where(one => one.Kind is not (ArtifactKind.Missed or ArtifactKind.Long)))
        {
            // The beat that ends a pause is not to blame.
            verdicts.AsSpan(artifact.Index, Math.Max(1, artifact.Span - 1)).Fill((float)(1 + artifact.Certainty) / 2);
        }

        if (!PopulationProfile.Of(series.Population).SwingsAbruptly)
        {
            FindSalvos();
        }
    }

    /// <summary>Whether the beat that ends an interval is out of time, alone, in a run or amid chaos.</summary>
    public bool IsEarly(int i) => verdicts[i] > 0 || salvoDepths[i] > 0 || (isIrregular[i] && x[i] < rhythm.Level[i]);

    public bool IsPlainlyEarly(int i) => verdicts[i] >= 1;

    [MethodImpl(Simd.Hot)]
    public void Describe(int i, Span<float> features)
    {
        // Beyond a gap or an end, the level stands in.
        var (level, first, last, at) = (rhythm.Level[i], i, i, 0);
        Span<double> near = stackalloc double[2 * Reach];
        near.Fill(level);
        for (; first > Math.Max(0, i - Reach) && !series.FollowsGap(first); first--) { }

        for (; last < i + Reach - 1 && rhythm.HasNext(last); last++) { }

        x.AsSpan(first, last - first + 1).CopyTo(near[(first - i + Reach)..]);
        for (var k = 0; k < near.Length; k++)
        {
            features[at++] = Squashed(5 * (near[k] / level - 1));
            features[at++] =
                k > 0
                    ? Squashed((near[k] - near[k - 1]) / rhythm.Unusual[i])
                    : (float)Math.Log(10 * rhythm.Unusual[i] / level);
        }

        (features[at++], features[at++], features[at++]) = (
            2 * verdicts[Math.Max(first, i - 1)],
            2 * verdicts[i],
            2 * verdicts[Math.Min(last, i + 1)]
        );
        features[at++] = Squashed(6 * salvoDepths[i]);
        features[at++] = Squashed(2 * (level / 800 / PopulationProfile.Of(series.Population).TimeScale - 1));
        (features[at++], features[at]) = (first == i ? 1 : 0, last == i ? 1 : 0);
    }

    [MethodImpl(Simd.Inline)]
    private static float Squashed(double value) => (float)(value / (1 + Math.Abs(value) / 3));

    /// <summary>
    /// A fast run that begins and ends at once may last longer than the cleaner dares to fill. Each of its intervals
    /// gets its share below the rhythm before.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void FindSalvos()
    {
        const double Abrupt = PrematureBeats.Abrupt;
        for (var first = 2; first < x.Length; first++)
        {
            var (before, end) = (Math.Min(x[first - 1], x[first - 2]), first);
            for (
                ;
                end < Math.Min(x.Length - 1, first + LongestSalvo)
                    && x[end] < (1 - (end == first ? Abrupt : Abrupt / 2)) * before;
                end++
            ) { }

            for (var i = first; i < end && end - first > 2 && x[end] > (1 + Abrupt) * x[end - 1]; i++)
            {
                salvoDepths[i] = Math.Max(salvoDepths[i], (float)(1 - x[i] / before));
            }
        }
    }
}
