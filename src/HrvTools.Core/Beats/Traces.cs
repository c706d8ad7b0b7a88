using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>The two views of a passage that the finder works on. One thread fills them anew for each passage.</summary>
internal sealed class Traces(TimeScale timeScale, SignalKind kind, int longest)
{
    private readonly float[] shapeTaps = Singles.Of(
        kind == SignalKind.Ppg
            ? Fir.Slope(timeScale.Cycles(8), timeScale.Samples(0.25))
            : Fir.BandPass(timeScale.Cycles(2), timeScale.Cycles(32), timeScale.Samples(0.22))
    );
    private readonly float[] qrsTaps = Singles.Of(
        Fir.BandPass(timeScale.Cycles(7), timeScale.Cycles(22), timeScale.Samples(0.15))
    );
    private readonly float[] meanTaps = Singles.Of(Fir.LowPass(1e-6, timeScale.Samples(0.07)));
    private readonly float[] scratch = new float[longest + Simd.Padding];
    private readonly int qrsReach = timeScale.Samples(0.08);

    /// <summary>
    /// What beats are compared and timed by: an ECG without its drift and hum, or the slope of a pulse wave.
    /// </summary>
    public float[] Shape { get; } = new float[longest + Simd.Padding];

    /// <summary>
    /// Has a peak at each beat: the strength of an ECG in the band of its QRS complex, or the upstroke of a pulse.
    /// </summary>
    public float[] Strength { get; } = new float[longest + Simd.Padding];

    public int Length { get; private set; }

    public void Fill(ReadOnlySpan<float> samples)
    {
        Length = samples.Length;
        Fir.Apply(samples, shapeTaps, Shape);
        if (kind == SignalKind.Ppg)
        {
            FillUpstrokes();
            return;
        }

        Fir.Apply(samples, qrsTaps, scratch);
        Singles.Square(scratch, Length);
        Fir.Apply(scratch.AsSpan(0, Length), meanTaps, Strength);
        Singles.Root(Strength, Length);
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
