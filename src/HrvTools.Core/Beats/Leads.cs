using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// The leads of one passage. Each weighs by the inverse square of its noise, block by block, so the best one rules at
/// each time and hands over smoothly.
/// </summary>
internal sealed class Leads
{
    /// <summary>Leads that are all quieter than this are equally good.</summary>
    private const double LeastNoise = 0.04;

    /// <summary>The first lead keeps timing the beats until another weighs this many times as much.</summary>
    private const double HandOver = 3;

    private readonly double[][] weights;
    private readonly int block;

    public Leads(Traces[] traces, PeakCandidates[] own, TimeScale timeScale)
    {
        All = traces;
        block = timeScale.Samples(PeakCandidates.BlockSeconds);

        weights = [.. own.Select((found, i) => Weights(found, traces[i].Passage))];
        Main = Preferred(0, lead => weights[lead].Sum());
        (Strength, Passage, Peaks) =
            traces.Length == 1 ? (traces[0].Strength, traces[0].Passage, own[0].Peaks) : Fuse(own, timeScale);
    }

    public Traces[] All { get; }

    /// <summary>The lead that is best over the whole passage.</summary>
    public int Main { get; }

    public float[] Strength { get; }

    /// <summary>That of the main lead, with only the holes that all leads share.</summary>
    public Passage Passage { get; }

    public List<PeakCandidate> Peaks { get; }

    public double Weight(int lead, int at) =>
        All.Length > 1 && All[lead].Passage.HasHoleWithin(at - block / 8, at + block / 8)
            ? 1e-9
            : weights[lead][Math.Min(weights[lead].Length - 1, at / block)];

    public int BestAt(int at) => All.Length == 1 ? 0 : Preferred(Main, lead => Weight(lead, at));

    private int Preferred(int usual, Func<int, double> weight) =>
        Enumerable
            .Range(0, All.Length)
            .OrderByDescending(lead => weight(lead) * (lead == usual ? HandOver : 1))
            .First();

    private double[] Weights(PeakCandidates found, Passage passage)
    {
        var last = found.Floors.Length - 1;
        double Floor(int b) => found.Floors[Math.Max(0, Math.Min(last, b))];
        double Noise(int b) => (Floor(b - 1) + 2 * Floor(b) + Floor(b + 1)) / 4 / found.Levels[b];

        // A lead that is off is quiet too.
        var faint = 0.1 * Sample.Quantile(Sample.Sorted(found.Levels), 0.75);
        bool IsOff(int b) =>
            passage.Holes.Exists(hole => hole.From <= (b + 0.25) * block && hole.To >= (b + 0.75) * block)
            || Floor(b) == 0
            || found.Levels[b] < faint;
        return Sample.Of(last + 1, b => IsOff(b) ? 1e-9 : Math.Pow(LeastNoise + Noise(b), -2));
    }

    [MethodImpl(Simd.Hot)]
    private (float[], Passage, List<PeakCandidate>) Fuse(PeakCandidates[] own, TimeScale timeScale)
    {
        var length = All[0].Length;
        var (sums, totals, shares) = (new float[length + Simd.Padding], new float[length], new float[length]);
        for (var lead = 0; lead < All.Length; lead++)
        {
            var (strength, weight, levels) = (All[lead].Strength, weights[lead], own[lead].Levels);
            shares.AsSpan().Fill(1);
            foreach (var (from, to) in All[lead].Passage.Holes)
            {
                shares.AsSpan()[(int)Math.Max(0, from)..(int)Math.Min(length, Math.Ceiling(to))].Clear();
            }

            for (var at = 0; at < length; at++)
            {
                // Straight lines between the blocks' middles, so that a change of weight makes no peak.
                var place = Math.Min(weight.Length - 1, Math.Max(0, (double)at / block - 0.5));
                var (before, after, part) = (
                    (int)place,
                    Math.Min(weight.Length - 1, (int)place + 1),
                    place - (int)place
                );
                var share = shares[at] * (weight[before] + part * (weight[after] - weight[before]));
                sums[at] += (float)(share * strength[at] / (levels[before] + part * (levels[after] - levels[before])));
                totals[at] += (float)share;
            }
        }

        var holes = new List<(double From, double To)>();
        for (var at = 0; at < length; at++)
        {
            sums[at] = totals[at] > 0 ? sums[at] / totals[at] : 0;
            if (totals[at] == 0 && (at == 0 || totals[at - 1] > 0))
            {
                holes.Add((at, Array.FindIndex(totals, at, total => total > 0) is >= 0 and var end ? end : length));
            }
        }

        return (
            sums,
            All[Main].Passage with
            {
                Holes = holes,
            },
            new PeakCandidates(sums.AsSpan(0, length), timeScale).Peaks
        );
    }
}
