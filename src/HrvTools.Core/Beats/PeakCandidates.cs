using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Finds the peaks of a passage's strength, and measures each against its surroundings.</summary>
internal static class PeakCandidates
{
    // No heart beats twice within the first; nearly every heart beats once within the second.
    private const double RefractorySeconds = 0.2;
    private const double BlockSeconds = 1.5;

    private const int BlocksAround = 9;
    private const int NoiseProbes = 12;

    [MethodImpl(Simd.Hot)]
    public static List<PeakCandidate> Find(Traces traces, TimeScale timeScale)
    {
        var peaks = Peaks(traces.Strength.AsSpan(0, traces.Length), timeScale.Samples(RefractorySeconds));
        var block = timeScale.Samples(BlockSeconds);
        var tops = new double[Math.Max(1, traces.Length / block)];
        int BlockOf(PeakCandidate peak) => Math.Min(tops.Length - 1, peak.At / block);
        foreach (var peak in peaks)
        {
            tops[BlockOf(peak)] = Math.Max(tops[BlockOf(peak)], peak.Strength);
        }

        // A low quantile, since noise and ectopic beats raise more blocks than pauses lower. Where a lead is off, the
        // level must not sink to that of the noise.
        var levels = RunningMedian.Of(tops, BlocksAround, share: 0.3);
        var leastLevel = 0.05 * Sample.Quantile(Sample.Sorted(tops), 0.75) + float.Epsilon;
        var floors = RunningMedian.Of(Floors(traces, tops.Length, block), BlocksAround);
        foreach (var peak in peaks)
        {
            var level = Math.Max(leastLevel, levels[BlockOf(peak)]);
            peak.Height = peak.Strength / level;
            peak.Noise = floors[BlockOf(peak)] / level;
        }

        return peaks;
    }

    [MethodImpl(Simd.Hot)]
    private static List<PeakCandidate> Peaks(ReadOnlySpan<float> strength, int refractory)
    {
        var peaks = new List<PeakCandidate>();
        var best = -1;
        for (var i = 1; i < strength.Length - 1; i++)
        {
            if (strength[i] <= strength[i + 1] || strength[i] < strength[i - 1])
            {
                continue;
            }

            if (best >= 0 && i - best >= refractory)
            {
                peaks.Add(new(best, strength[best]));
                best = i;
            }
            else if (best < 0 || strength[i] > strength[best])
            {
                best = i;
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
    private static double[] Floors(Traces traces, int blocks, int block)
    {
        var floors = new double[blocks];
        Span<float> probes = stackalloc float[NoiseProbes];
        for (var b = 0; b < blocks; b++)
        {
            for (var k = 0; k < probes.Length; k++)
            {
                probes[k] = traces.Strength[Math.Min(traces.Length - 1, b * block + k * block / probes.Length)];
            }

            floors[b] = Singles.Ranked(probes, share: 1.0 / 3);
        }

        return floors;
    }
}
