using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// How each beat's waves differ from the usual ones, in the best lead and in the others together. Each measure is taken
/// against that of its neighbours, so that a lasting change of posture or conduction is no ectopy.
/// </summary>
internal sealed class ShapeFeatures
{
    public const int Count = 2 * Measures + 5;

    /// <summary>Where the noise around the beat stands among the features.</summary>
    private const int NoiseAt = 2 * Measures;

    private const int Measures = 7;

    // The usual value is that of nine beats, one from each four around.
    private const int Neighbours = 9;
    private const int Thinning = 4;

    private readonly float[] shape;
    private readonly Template template;
    private readonly (int From, float[] Usual) p;
    private readonly (int From, float[] Usual) qrs;
    private readonly (int From, float[] Usual) t;

    private ShapeFeatures(Traces lead, Template template, int[] places, TimeScale timeScale)
    {
        (shape, this.template, Length) = (lead.Shape, template, lead.Length);
        [MethodImpl(Simd.Hot)]
        (int, float[]) Wave(int from, int to)
        {
            var usual = new float[to - from];
            foreach (var start in places.Select(place => Inside(place + from, usual)))
            {
                for (var i = 0; i < usual.Length; i++)
                {
                    usual[i] += shape[start + i] / places.Length;
                }
            }

            return (from, usual);
        }

        var edge = timeScale.Samples(0.075);
        (p, qrs, t) = (
            Wave(-timeScale.Samples(0.27), -edge),
            Wave(-edge, edge + 1),
            Wave(edge + 1, timeScale.Samples(0.34))
        );
    }

    private int Length { get; }

    [MethodImpl(Simd.Hot)]
    public static float[][] Of(Leads leads, Templates templates, List<PeakCandidate> beats, TimeScale timeScale)
    {
        double[][][] raw =
        [
            .. leads.All.Select(
                (lead, i) =>
                    new ShapeFeatures(lead, templates.ByLead[i], templates.Places, timeScale).Measure(
                        beats,
                        leads.All.Length == 1
                    )
            ),
        ];

        // The first three measures are distances, whose usual value lies low even among many ectopic beats.
        var usual = Array.ConvertAll(raw, lead =>
            lead.Select((measure, k) => RunningMedian.Of(Thinned(measure), Neighbours, k < 3 ? 0.3 : 0.5)).ToArray()
        );
        var features = new float[beats.Count][];
        for (var i = 0; i < features.Length; i++)
        {
            var (own, best, others) = (features[i] = new float[Count], leads.BestAt(beats[i].At), 0.0);
            for (var lead = 0; lead < raw.Length; lead++)
            {
                var weight = lead == best ? 1e-9 : leads.Weight(lead, beats[i].At);
                others += weight;
                for (var k = 0; k < Measures; k++)
                {
                    var change = raw[lead][k][i] - usual[lead][k][i / Thinning];
                    own[k] = lead == best ? (float)change : own[k];
                    own[Measures + k] += (float)(weight / others * (change - own[Measures + k]));
                }
            }

            own[NoiseAt] = (float)Math.Min(1, beats[i].Noise);
            own[NoiseAt + 1] = (float)(others / (others + leads.Weight(best, beats[i].At) + 1e-6));
            foreach (var (at, k) in (ReadOnlySpan<(int, int)>)[(2, 0), (3, 1), (4, 3)])
            {
                own[NoiseAt + at] = (float)usual[best][k][i / Thinning];
            }
        }

        return features;
    }

    /// <summary>The pick moves on by one each time, so that it never keeps step with bigeminy or the like.</summary>
    private static double[] Thinned(double[] values) =>
        Sample.Of((values.Length + Thinning - 1) / Thinning, k =>
            values[Math.Min(values.Length - 1, k * Thinning + k % Thinning)]
        );

    private int Inside(int start, float[] wave) => Math.Max(1, Math.Min(start, Length - wave.Length));

    [MethodImpl(Simd.Hot)]
    private double[][] Measure(List<PeakCandidate> beats, bool isOnlyLead)
    {
        double[][] measures = [.. Enumerable.Range(0, Measures).Select(_ => new double[beats.Count])];
        for (var i = 0; i < beats.Count; i++)
        {
            var at = (int)Math.Round(beats[i].Time);
            var (atrial, main, recovery) = (Compare(p, at), Compare(qrs, at), Compare(t, at));
            var correlation = isOnlyLead ? beats[i].TemplateCorrelation : template.Fit(beats[i].At).TemplateCorrelation;
            var least = 1e-4 * main.Usual + 1e-30;
            measures[0][i] = Math.Log(1.003 - correlation) / 2;
            measures[1][i] = Math.Log((atrial.Miss + least) / (atrial.Usual + least)) / 2;
            measures[2][i] = Math.Log((recovery.Miss + least) / (recovery.Usual + 10 * least)) / 2;
            measures[3][i] = atrial.Product / Math.Sqrt((atrial.Own + least) * (atrial.Usual + least));
            measures[4][i] = recovery.Product / Math.Sqrt((recovery.Own + least) * (recovery.Usual + least));
            measures[5][i] = Math.Log((main.Own + least) / (main.Usual + least));
            measures[6][i] = Math.Log((main.Slopes + least) / (main.Own + least));
        }

        return measures;
    }

    [MethodImpl(Simd.Hot)]
    private WaveSums Compare((int From, float[] Usual) wave, int at)
    {
        var start = Inside(at + wave.From, wave.Usual);
        var (own, usual, product, slopes) = (0f, 0f, 0f, 0f);
        for (var i = 0; i < wave.Usual.Length; i++)
        {
            var (value, slope) = (shape[start + i], shape[start + i] - shape[start + i - 1]);
            own += value * value;
            usual += wave.Usual[i] * wave.Usual[i];
            product += value * wave.Usual[i];
            slopes += slope * slope;
        }

        return new(own, usual, product, slopes);
    }

    /// <summary>Sums of squares of a wave, of the usual one and of its slope, and the sum of their products.</summary>
    private readonly record struct WaveSums(double Own, double Usual, double Product, double Slopes)
    {
        public double Miss => Math.Max(0, Own + Usual - 2 * Product);
    }
}
