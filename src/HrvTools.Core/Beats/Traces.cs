using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>The views of one lead that the finder works on. One thread fills them anew for each passage.</summary>
internal sealed class Traces(TimeScale timeScale, SignalKind kind, int longest)
{
    /// <summary>A plain step changes by this share of the range around it, near and far.</summary>
    private const double PlainStep = 0.85;

    private readonly float[] shapeTaps = Singles.Of(
        kind == SignalKind.Ppg
            ? Fir.Slope(timeScale.Cycles(8), timeScale.Samples(0.25))
            : Fir.BandPass(timeScale.Cycles(2), timeScale.Cycles(32), timeScale.Samples(0.22))
    );
    private readonly float[] qrsTaps = Singles.Of(
        Fir.BandPass(timeScale.Cycles(7), timeScale.Cycles(22), timeScale.Samples(0.15))
    );
    private readonly float[] sharpTaps = Singles.Of(
        Fir.BandPass(timeScale.Cycles(15), timeScale.Cycles(35), timeScale.Samples(0.2))
    );
    private readonly float[] meanTaps = Singles.Of(Fir.LowPass(1e-6, timeScale.Samples(0.07)));
    private readonly float[] scratch = new float[longest + Simd.Padding];
    private readonly int qrsReach = timeScale.Samples(0.08);

    /// <summary>
    /// What beats are compared and timed by: an ECG without its drift and hum, or the slope of a pulse wave.
    /// </summary>
    public float[] Shape { get; } = new float[longest + Fir.Stride];

    /// <summary>
    /// Has a peak at each beat: the strength of an ECG in the band of its QRS complex, or the upstroke of a pulse.
    /// </summary>
    public float[] Strength { get; } = new float[longest + Simd.Padding];

    public Passage Passage { get; private set; } = new(default, 0, 0, 0, []);

    public int Length => Passage.Samples.Length;

    /// <summary>Returns the peaks of the strength. Steps among them become holes of the passage.</summary>
    public PeakCandidates Fill(Passage passage)
    {
        Passage = passage;
        Fir.Apply(passage.Samples.Span, shapeTaps, Shape);
        if (kind == SignalKind.Ppg)
        {
            FillUpstrokes();
            return Candidates();
        }

        var found = WithoutSteps(qrsTaps);

        // A P or T wave may rival the QRS complex, but not in a higher band.
        return found.ComeInPairs() && timeScale.Cycles(15) < timeScale.Cycles(25) ? WithoutSteps(sharpTaps) : found;
    }

    /// <summary>
    /// The root of the sum of squares around a beat. The tallest sample would also depend on where the samples fall.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double HeightAt(int at)
    {
        var squares = 0.0;
        for (var i = Math.Max(0, at - qrsReach); i <= Math.Min(Length - 1, at + qrsReach); i++)
        {
            squares += (double)Shape[i] * Shape[i];
        }

        return Math.Sqrt(squares);
    }

    /// <summary>
    /// An ECG returns after its QRS complex, and a pulse takes time to rise. A calibration pulse, a trigger or a lead
    /// that is switched on jumps and stays.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public bool IsStep(int at, double share = PlainStep)
    {
        var (near, far) = (timeScale.Samples(kind == SignalKind.Ppg ? 0.015 : 0.025), timeScale.Samples(0.15));
        if (at < far || at + far >= Length)
        {
            return false;
        }

        var around = Passage.Samples.Span.Slice(at - far, 2 * far + 1);
        var widest =
            Math.Min(Math.Abs(around[far + near] - around[far - near]), Math.Abs(around[^1] - around[0])) / share;
        var (low, high) = (around[0], around[0]);
        for (var i = 1; i < around.Length && high - low < widest; i++)
        {
            (low, high) = (Math.Min(low, around[i]), Math.Max(high, around[i]));
        }

        return high - low < widest;
    }

    /// <summary>Whether the signal goes only one way around a place, as a slow one does on a coarse scale.</summary>
    public bool IsStair(int at)
    {
        var (stride, samples) = (timeScale.Samples(0.025), Passage.Samples);
        var steps = Sample.Steps(
            Sample.Of(13, k => samples.Span[Math.Max(0, Math.Min(Length - 1, at + (k - 6) * stride))])
        );
        return Math.Abs(steps.Sum()) > 0.65 * steps.Sum(Math.Abs);
    }

    private PeakCandidates Candidates() => new(Strength.AsSpan(0, Length), timeScale);

    private PeakCandidates WithoutSteps(float[] taps)
    {
        Fir.Apply(Passage.Samples.Span, taps, scratch);
        Singles.Square(scratch, Length);
        Fir.Apply(scratch.AsSpan(0, Length), meanTaps, Strength);
        Singles.Root(Strength, Length);
        var found = Candidates();
        var steps = found.Peaks.FindAll(peak => peak.Height > BeatPicker.LeastHeight / 2 && IsStep(peak.At));
        var reach = timeScale.Samples(0.15);
        foreach (var step in steps)
        {
            Passage.Holes.Add((step.At - reach, step.At + reach));
            Strength.AsSpan(step.At - reach, 2 * reach).Clear();
        }

        return steps.Count == 0 ? found : Candidates();
    }

    /// <summary>
    /// A pulse rises faster than it falls, whichever way up the sensor shows it. Each few seconds have a vote, so that
    /// no jolt decides.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void FillUpstrokes()
    {
        var votes = 0;
        for (var from = 0; from < Length; from += timeScale.Samples(3))
        {
            var skew = 0.0;
            foreach (double slope in Shape.AsSpan(from, Math.Min(timeScale.Samples(3), Length - from)))
            {
                skew += slope * slope * slope;
            }

            votes += Math.Sign(skew);
        }

        for (var i = 0; i < Length; i++)
        {
            Shape[i] = votes < 0 ? -Shape[i] : Shape[i];
            Strength[i] = Math.Max(0, Shape[i]);
        }
    }
}
