using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>The usual beat of a passage in one lead, against which each peak is compared and timed.</summary>
/// <param name="traces">The lead.</param>
/// <param name="reach">How far a beat's shape extends each way, in samples.</param>
internal sealed unsafe class Template(Traces traces, int reach)
{
    private const int Seeds = 11;
    private const int MostAveraged = 40;
    private const double SameShape = SignalQuality.SameShape;

    private readonly int mostShift = Math.Max(2, reach / 2);
    private readonly float[] ones = [.. Enumerable.Repeat(1f, 2 * reach + 1), .. new float[Simd.Padding]];
    private readonly float[] weights = new float[2 * reach + 1];

    /// <summary>How far the tallest wave of the template lies from its middle, in samples.</summary>
    public double PeakOffset
    {
        get
        {
            var top = Enumerable.Range(1, Width - 2).OrderByDescending(i => Math.Abs(weights[i])).First();
            var sign = Math.Sign(weights[top]);
            return top - reach + Vertex(sign * weights[top - 1], sign * weights[top], sign * weights[top + 1]);
        }
    }

    private int Width => 2 * reach + 1;

    /// <summary>Becomes the mean of those sure beats that most resemble each other, and returns their places.</summary>
    public int[] Learn(List<PeakCandidate> beats)
    {
        // In bigeminy half of the beats are ectopic, but those come early.
        var onTime = beats
            .Where(
                (beat, i) =>
                    i > 0 && i < beats.Count - 1 && beat.At - beats[i - 1].At >= 0.9 * (beats[i + 1].At - beat.At)
            )
            .ToList();
        var quiet = onTime.FindAll(beat => !beat.IsNoisy);
        var models = Array.Find([quiet, onTime], some => some.Count >= Seeds) ?? (onTime.Count > 0 ? onTime : beats);
        var seeds = Spread(models, Seeds);
        var best = seeds.OrderByDescending(seed => Support(seed, seeds)).First().At;
        Adopt([best]);
        int[] places =
        [
            .. Spread(models, MostAveraged)
                .Select(beat => Fit(beat.At))
                .Where(fit => fit.TemplateCorrelation > SameShape)
                .Select(fit => (int)Math.Round(fit.Time))
                .DefaultIfEmpty(best),
        ];
        Adopt(places);
        return places;
    }

    private static List<PeakCandidate> Spread(List<PeakCandidate> beats, int most) =>
        beats.Count <= most
            ? beats
            : [.. Enumerable.Range(0, most).Select(i => beats[(2 * i + 1) * beats.Count / (2 * most)])];

    /// <summary>
    /// The top of the cosine through three samples, from the middle one. For a band of frequencies it errs less than a
    /// parabola.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static double Vertex(double before, double top, double after)
    {
        var cosine = (before + after) / (2 * top);
        if (top < before || top < after || Math.Abs(cosine) is not < 1)
        {
            return 0;
        }

        return Math.Atan((after - before) / (2 * top * Math.Sqrt(1 - cosine * cosine))) / Math.Acos(cosine);
    }

    private double Support(PeakCandidate seed, List<PeakCandidate> others)
    {
        Adopt([seed.At]);
        var support = 0.0;
        foreach (var other in others)
        {
            support += Math.Max(0, Fit(other.At).TemplateCorrelation - SameShape);
        }

        return support;
    }

    /// <summary>Becomes the mean of the beats at some places, less its own mean and of length 1.</summary>
    [MethodImpl(Simd.Hot)]
    public Template Adopt(int[] places)
    {
        var sum = new double[Width];
        foreach (var place in places)
        {
            var from = Math.Max(0, Math.Min(place - reach, traces.Length - Width));
            for (var i = 0; i < sum.Length; i++)
            {
                sum[i] += traces.Shape[from + i];
            }
        }

        var mean = Sample.Mean(sum);
        var length = Math.Sqrt(Sample.SumOfSquares(sum)) + double.Epsilon;
        for (var i = 0; i < sum.Length; i++)
        {
            weights[i] = (float)((sum[i] - mean) / length);
        }

        return this;
    }

    /// <summary>Slides along a peak to where the product is greatest, and gives the correlation there.</summary>
    [MethodImpl(Simd.Hot)]
    public (double Time, double TemplateCorrelation) Fit(int at)
    {
        var (from, count) = (at - reach - mostShift, Width + 2 * mostShift);
        var around =
            from >= 0 && from + count <= traces.Length ? traces.Shape.AsSpan(from) : FlatBeyondEnds(from, count);

        // The sums start from zero, so this memory must stay cleared.
        var products = stackalloc float[2 * mostShift + Fir.Stride];
        fixed (
            float* first = around,
                inside = ones
        )
        {
            Fir.AddProducts(first, weights, products, 2 * mostShift + 1);
            var best = 1;
            for (var k = 2; k < 2 * mostShift; k++)
            {
                best = products[k] > products[best] ? k : best;
            }

            var shift = Vertex(products[best - 1], products[best], products[best + 1]);
            var top = products[best] + shift * (products[best + 1] - products[best - 1]) / 4;
            var (sum, squares) = Fir.Moments(first + best, inside, Width);
            var spread = Math.Sqrt(squares - sum * sum / Width);
            return (at - mostShift + best + shift, spread > 0 ? Math.Min(1, top / spread) : 0);
        }
    }

    private float[] FlatBeyondEnds(int from, int count)
    {
        var (padded, start) = (new float[count + Fir.Stride], Math.Max(0, from));
        Array.Copy(traces.Shape, start, padded, start - from, Math.Min(traces.Length, from + count) - start);
        return padded;
    }
}
