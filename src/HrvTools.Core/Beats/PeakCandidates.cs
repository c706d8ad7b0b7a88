using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>The peaks of a passage's strength, each measured against its surroundings.</summary>
internal sealed class PeakCandidates
{
    // No heart beats twice within the first; nearly every heart beats once within the second.
    private const double RefractorySeconds = 0.2;
    public const double BlockSeconds = 1.5;

    private const int BlocksAround = 9;
    private const int NoiseProbes = 12;

    private readonly TimeScale timeScale;
    private readonly double leastLevel;

    [MethodImpl(Simd.Hot)]
    public PeakCandidates(ReadOnlySpan<float> strength, TimeScale timeScale)
    {
        this.timeScale = timeScale;
        Peaks = Tops(strength, timeScale.Samples(RefractorySeconds));
        var block = timeScale.Samples(BlockSeconds);
        var tops = new double[Math.Max(1, strength.Length / block)];
        int BlockOf(PeakCandidate peak) => Math.Min(tops.Length - 1, peak.At / block);
        foreach (var peak in Peaks)
        {
            tops[BlockOf(peak)] = Math.Max(tops[BlockOf(peak)], peak.Strength);
        }

        // A low quantile, since noise and ectopic beats raise more blocks than pauses lower. Where a lead is off, the
        // level must not sink to that of the noise.
        leastLevel = 0.05 * Sample.Quantile(Sample.Sorted(tops), 0.75) + float.Epsilon;
        Levels = Array.ConvertAll(RunningMedian.Of(tops, BlocksAround, share: 0.3), level =>
            Math.Max(leastLevel, level)
        );
        Floors = FloorsOf(strength, tops.Length, block);
        var floors = RunningMedian.Of(Floors, BlocksAround);
        foreach (var peak in Peaks)
        {
            peak.Height = peak.Strength / Levels[BlockOf(peak)];
            peak.Noise = floors[BlockOf(peak)] / Levels[BlockOf(peak)];
        }
    }

    public List<PeakCandidate> Peaks { get; }

    /// <summary>The strength of the beats around each block.</summary>
    public double[] Levels { get; }

    /// <summary>The strength between the beats of each block.</summary>
    public double[] Floors { get; }

    /// <summary>Whether the lead is alive at a place, and quiet between its beats.</summary>
    public bool IsClearAt(int at)
    {
        var block = Math.Min(Floors.Length - 1, at / timeScale.Samples(BlockSeconds));
        return Levels[block] > 2 * leastLevel && Floors[block] / Levels[block] is > 1e-4 and < 0.25;
    }

    /// <summary>Whether most tall peaks have a partner so close that it can only be their P or T wave.</summary>
    [MethodImpl(Simd.Hot)]
    public bool ComeInPairs()
    {
        var tall = Peaks.FindAll(peak => peak.Height >= Math.Min(0.5, 0.15 + 8 * peak.Noise));
        var (pairs, close) = (0, timeScale.Samples(0.36));
        for (var i = 2; i < tall.Count; i++)
        {
            var first = tall[i - 1].At - tall[i - 2].At;
            pairs += first < close && tall[i].At - tall[i - 1].At > 1.3 * first ? 1 : 0;
        }

        return pairs > 0.35 * tall.Count
            || tall.Count(peak => peak is { HasRival: true, Noise: < 0.3 }) > 0.4 * tall.Count;
    }

    [MethodImpl(Simd.Hot)]
    private static List<PeakCandidate> Tops(ReadOnlySpan<float> strength, int refractory)
    {
        var peaks = new List<PeakCandidate>();
        var (best, hasRival) = (-1, false);
        for (var i = 1; i < strength.Length - 1; i++)
        {
            if (strength[i] <= strength[i + 1] || strength[i] < strength[i - 1])
            {
                continue;
            }

            if (best >= 0 && i - best >= refractory)
            {
                peaks.Add(new(best, strength[best]) { HasRival = hasRival });
                (best, hasRival) = (i, false);
            }
            else
            {
                hasRival |=
                    best >= 0 && i - best > 0.6 * refractory && strength[i] / strength[best] is > 0.6f and < 1.7f;
                best = best < 0 || strength[i] > strength[best] ? i : best;
            }
        }

        if (best >= 0)
        {
            peaks.Add(new(best, strength[best]));
        }

        return peaks;
    }

    /// <summary>
    /// The strength that each block exceeds for two thirds of its time, which even a fast heart leaves quiet.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static double[] FloorsOf(ReadOnlySpan<float> strength, int blocks, int block)
    {
        var floors = new double[blocks];
        Span<float> probes = stackalloc float[NoiseProbes];
        for (var b = 0; b < blocks; b++)
        {
            for (var k = 0; k < probes.Length; k++)
            {
                probes[k] = strength[Math.Min(strength.Length - 1, b * block + k * block / probes.Length)];
            }

            floors[b] = Singles.Ranked(probes, share: 1.0 / 3);
        }

        return floors;
    }
}
