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
        bool IsFree(int i) => i < 0 || i >= x.Length || !taken[i];
        int[] Those(Func<int, bool> condition) => [.. Enumerable.Range(0, x.Length).Where(condition).DefaultIfEmpty(0)];
        var free = Those(IsFree);
        var quiet = Those(i => IsFree(i - 1) && IsFree(i) && IsFree(i + 1) && IsFree(i + 2));
        usualEarliness = Running(quiet, i => Math.Abs(LocalRhythm.Earliness(rhythm.Around(x, i))), SpreadBeats, 0.5);
        drops = Running(quiet, i => Math.Abs(rhythm.Around(x, i).Before - x[i]), SpreadBeats, 0.75);
        Baseline = Running(free, i => x[i], BaselineBeats, 0.5);
        spreads = Running(free, i => Math.Abs(x[i] - Baseline[i]), SpreadBeats, 0.6);

        var premature = Sample.Sorted([
            .. found
                .Where(artifact => artifact.Kind is ArtifactKind.Ectopic or ArtifactKind.Short)
                .Select(artifact => (double)artifact.Index),
        ]);
        int Near(int i) => Sample.FirstAtLeast(premature, i + Reach) - Sample.FirstAtLeast(premature, i - Reach);
        evidence = Sample.Of(x.Length, i => Math.Min(1, Math.Log(1 + Near(i)) / Math.Log(1 + Plenty)));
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

    private double Bounded(int i, double value, double leastShare, double mostShare) =>
        Math.Min(mostShare * rhythm.Level[i], Math.Max(leastShare * rhythm.Level[i], value));
}
