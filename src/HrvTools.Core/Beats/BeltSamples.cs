using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Signals;

namespace HrvTools.Beats;

internal static class BeltSamples
{
    /// <summary>Three samples a second show the fastest breathing of an adult.</summary>
    private const double AdultRate = 3;

    /// <summary>The belt's mean over each third of a second that it has in full.</summary>
    [MethodImpl(Simd.Hot)]
    public static BeatSamples? Of(SampleSource belt, Population population, Workers workers)
    {
        var width = (int)Math.Max(1, belt.Rate * PopulationProfile.Of(population).TimeScale / AdultRate);
        var (sums, sample) = (new double[belt.Count / width + 1], 0L);
        foreach (var block in belt.Blocks(workers))
        {
            foreach (var value in block.Span)
            {
                sums[sample++ / width] += value;
            }
        }

        int[] whole = [.. Enumerable.Range(0, sums.Length - 1).Where(i => Portable.IsFinite(sums[i]))];
        return whole.Length == 0
            ? null
            : new(
                Array.ConvertAll(whole, i => Math.Round((i + 0.5) * width / belt.Rate, 4)),
                Array.ConvertAll(whole, i => sums[i] / width)
            );
    }
}
