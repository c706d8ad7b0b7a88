using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Steps.Cleaning;

/// <summary>
/// How far each interval may stray and still be the sinus node's own, judged by the intervals that are not yet taken
/// for artefacts. The range is wide in a heart that shows no ectopy, and narrows where premature beats abound: there a
/// small step is more likely one more of them.
/// </summary>
internal sealed class SinusRange
{
    private const int SpreadBeats = 91;
    private const int BaselineBeats = 7;

    // So many premature beats within reach on both sides make ectopy the likeliest cause of any step.
    private const int Reach = 150;
    private const int Plenty = 15;

    private readonly LocalRhythm rhythm;
    private readonly double[] evidence;
    private readonly double[] usualEarliness;
    private readonly double[] drops;
    private readonly double[] spreads;

    public SinusRange(LocalRhythm rhythm, double[] x, bool[] taken, IEnumerable<RRArtifact> found)
    {
        this.rhythm = rhythm;
        var (free, quiet) = (FreeAround(taken, before: 0, after: 0), FreeAround(taken, before: 1, after: 2));
        usualEarliness = Running(quiet, i => Math.Abs(LocalRhythm.Earliness(rhythm.Around(x, i))), SpreadBeats, 0.5);
        drops = Running(quiet, i => Math.Abs(rhythm.Around(x, i).Before - x[i]), SpreadBeats, 0.75);
        Baseline = Running(free, i => x[i], BaselineBeats, 0.5);
        spreads = Running(free, i => Math.Abs(x[i] - Baseline[i]), SpreadBeats, 0.6);

        var premature = Sample.Sorted([
            .. found
                .Where(artifact => artifact.Kind is ArtifactKind.Ectopic or ArtifactKind.Short)
                .Select(artifact => (double)artifact.Index),
        ]);
        evidence = Evidence(premature, x.Length);
    }

    /// <summary>The median of the nearest free intervals.</summary>
    public double[] Baseline { get; }

    /// <summary>From 0 where no premature beat is near to 1 where there are plenty.</summary>
    public double Ectopy(int i) => evidence[i];

    /// <summary>
    /// Below 5% a stray is timing noise. Beyond 15% it is no sinus beat however often it happens, which keeps bigeminy
    /// from setting its own bar.
    /// </summary>
    public double MostEarliness(int i) => Bounded(i, ByEctopy(i, 8, 4.5) * usualEarliness[i], 0.05, 0.15);

    /// <summary>The sinus node slows abruptly, but speeds up by degrees.</summary>
    public double MostDrop(int i) =>
        Bounded(i, ByEctopy(i, 2, 0.5) * drops[i], ByEctopy(i, 0.12, 0.02), ByEctopy(i, 0.2, 0.15));

    public double Shortest(int i) => Baseline[i] - Math.Max(3.5 * spreads[i], 0.08 * Baseline[i]);

    public double Longest(int i) => Baseline[i] + Math.Max(6 * spreads[i], 0.1 * Baseline[i]);

    /// <summary>The intervals that are not taken, and whose neighbours are not. The first stands in for none.</summary>
    [MethodImpl(Simd.Hot)]
    private static int[] FreeAround(bool[] taken, int before, int after)
    {
        var free = new List<int>(taken.Length);
        for (var i = 0; i < taken.Length; i++)
        {
            var from = Math.Max(0, i - before);
            if (taken.AsSpan(from, Math.Min(taken.Length, i + after + 1) - from).IndexOf(true) < 0)
            {
                free.Add(i);
            }
        }

        return free.Count > 0 ? [.. free] : [0];
    }

    [MethodImpl(Simd.Hot)]
    private static double[] Evidence(double[] premature, int count)
    {
        var byNumber = Sample.Of(Plenty + 1, near => Math.Log(1 + near) / Math.Log(1 + Plenty));
        var evidence = new double[count];
        for (int i = 0, first = 0, end = 0; i < count; i++)
        {
            for (; first < premature.Length && premature[first] < i - Reach; first++) { }

            for (; end < premature.Length && premature[end] < i + Reach; end++) { }

            evidence[i] = byNumber[Math.Min(Plenty, end - first)];
        }

        return evidence;
    }

    /// <summary>A running quantile over some intervals, which each of the others takes from the last of them.</summary>
    [MethodImpl(Simd.Hot)]
    private double[] Running(int[] among, Func<int, double> measure, int width, double share)
    {
        var quantiles = RunningMedian.Of(Array.ConvertAll(among, i => measure(i)), width, share);
        var all = new double[rhythm.Level.Length];
        var k = 0;
        for (var i = 0; i < all.Length; i++)
        {
            k += k + 1 < among.Length && among[k + 1] <= i ? 1 : 0;
            all[i] = quantiles[k];
        }

        return all;
    }

    private double ByEctopy(int i, double withNone, double withPlenty) =>
        evidence[i] == 0 ? withNone : withNone * Math.Pow(withPlenty / withNone, evidence[i]);

    [MethodImpl(Simd.Hot)]
    private double Bounded(int i, double value, double leastShare, double mostShare) =>
        Math.Min(mostShare * rhythm.Level[i], Math.Max(leastShare * rhythm.Level[i], value));
}
