using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Decides whether a passage shows a heart at all. Every signal has humps.</summary>
internal sealed class HeartSigns(List<Hump> beats, Passage passage, Traces traces, Pace pace, SignalKind kind)
{
    private const int Probes = 5;
    private const double SlowestSeconds = 2.4;
    private const double LoudestNoise = 0.35;

    public bool ShowHeart =>
        beats.Count >= 3 && (StandOutAlike() || KeepTime()) && !(AreTooSlow() || AreEdges() || AreSine());

    /// <summary>
    /// True of any clear recording, however irregular. Smoothed noise can resemble a pulse, so pulses must do so more
    /// often.
    /// </summary>
    private bool StandOutAlike() =>
        beats.Count(beat => beat is { Likeness: > Legibility.PlainShape, IsNoisy: false })
        >= Math.Max(3, (kind == SignalKind.Ppg ? 0.6 : 0.1) * beats.Count);

    /// <summary>True of a regular heart, even under noise or when its beats change their shape.</summary>
    private bool KeepTime() =>
        beats.Where((beat, i) => IsDistinct(beat) && Legibility.KeepsTime(beats, i)).Count()
        >= Math.Max(8, 0.15 * beats.Count);

    private bool IsDistinct(Hump beat) =>
        beat is { Likeness: > Legibility.SameShape, Noise: < LoudestNoise }
        || (kind == SignalKind.Ecg && !beat.IsNoisy);

    /// <summary>As breaths are.</summary>
    private bool AreTooSlow() =>
        Sample.Median(Sample.Of(beats.Count - 1, i => beats[i + 1].At - beats[i].At)) > pace.Samples(SlowestSeconds);

    /// <summary>
    /// An ECG returns after its QRS complex, and a pulse takes time to rise. A trigger or a light sensor jumps and
    /// stays.
    /// </summary>
    private bool AreEdges() => Sample.Median(Sample.Of(Probes, i => Jump(beats[i * beats.Count / Probes].At))) > 0.5;

    /// <summary>A sine has a kurtosis of 1.5, and any pulse more.</summary>
    private bool AreSine()
    {
        var slopes = traces
            .Shape.Take(kind == SignalKind.Ppg ? traces.Length : 0)
            .Select(slope => (double)slope * slope)
            .ToList();
        return slopes.Count > 0 && slopes.Average(square => square * square) < 1.6 * Math.Pow(slopes.Average(), 2);
    }

    /// <summary>The least change across a place, near and far, as a share of the range around it.</summary>
    private double Jump(int at)
    {
        var samples = passage.Samples.Span;
        var far = pace.Samples(0.15);
        if (at < far || at + far >= samples.Length)
        {
            return 0;
        }

        var around = samples.Slice(at - far, 2 * far + 1).ToArray();
        int[] reaches = [pace.Samples(kind == SignalKind.Ppg ? 0.015 : 0.05), far / 2, far];
        return reaches.Min(reach => Math.Abs(around[far + reach] - around[far - reach]))
            / (around.Max() - around.Min());
    }
}
