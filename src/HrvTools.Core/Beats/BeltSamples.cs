using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Signals;

namespace HrvTools.Beats;

internal static class BeltSamples
{
    /// <summary>The belt's mean from each beat to the next, which leaves out the heart's own ripple in it.</summary>
    [MethodImpl(Simd.Hot)]
    public static BeatSamples? Of(SampleSource belt, List<FoundBeat> beats, Workers workers)
    {
        var (sums, counts) = (new double[beats.Count + 1], new int[beats.Count + 1]);
        var (sample, next) = (0L, 0);
        foreach (var block in belt.Blocks(workers))
        {
            foreach (var value in block.Span)
            {
                for (; next < beats.Count && sample >= beats[next].Time * belt.Rate; next++) { }

                (sums[next], counts[next], sample) = (sums[next] + value, counts[next] + 1, sample + 1);
            }
        }

        int[] whole =
        [
            .. Enumerable
                .Range(0, beats.Count)
                .Where(i => !beats[i].FollowsGap && counts[i] > 0 && Portable.IsFinite(sums[i])),
        ];
        return whole.Length == 0
            ? null
            : new(
                Array.ConvertAll(whole, i => (beats[i - 1].Time + beats[i].Time) / 2),
                Array.ConvertAll(whole, i => sums[i] / counts[i])
            );
    }
}
