using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Finds the peaks of a passage's strength, and measures each against its surroundings.</summary>
internal static class Humps
{
    // No heart beats twice within the first; nearly every heart beats once within the second.
    private const double RefractorySeconds = 0.2;
    private const double BlockSeconds = 1.5;

    private const int BlocksAround = 9;
    private const int NoiseProbes = 12;

    [MethodImpl(Simd.Hot)]
    public static List<Hump> Find(Traces traces, Pace pace)
    {
        var humps = Peaks(traces.Strength.AsSpan(0, traces.Length), pace.Samples(RefractorySeconds));
        var block = pace.Samples(BlockSeconds);
        var tops = new double[Math.Max(1, traces.Length / block)];
        int BlockOf(Hump hump) => Math.Min(tops.Length - 1, hump.At / block);
        foreach (var hump in humps)
        {
            tops[BlockOf(hump)] = Math.Max(tops[BlockOf(hump)], hump.Strength);
        }

        // A low quantile, since noise and ectopic beats raise more blocks than pauses lower. Where a lead is off, the
        // level must not sink to its hiss.
        var levels = RunningMedian.Of(tops, BlocksAround, share: 0.3);
        var leastLevel = 0.05 * Sample.Quantile(Sample.Sorted(tops), 0.75) + float.Epsilon;
        var floors = RunningMedian.Of(Floors(traces, tops.Length, block), BlocksAround);
        foreach (var hump in humps)
        {
            var level = Math.Max(leastLevel, levels[BlockOf(hump)]);
            hump.Height = hump.Strength / level;
            hump.Noise = floors[BlockOf(hump)] / level;
        }

        return humps;
    }

    [MethodImpl(Simd.Hot)]
    private static List<Hump> Peaks(ReadOnlySpan<float> strength, int refractory)
    {
        var peaks = new List<Hump>();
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
