using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Studies.Embedding;

/// <summary>What a value tells of a later one, in bits, from bins that are equally full.</summary>
internal sealed class MutualInformation
{
    private const int MostBins = 16;
    private const int LeastPairsInCell = 10;

    /// <summary>In standard deviations of what independent values give.</summary>
    private const double Clearly = 5;

    private readonly int bins;
    private readonly int[] binOf;

    public MutualInformation(double[] values, int mostLag, Workers workers)
    {
        var sorted = Sample.Sorted(values);
        bins = (int)Math.Min(MostBins, Math.Sqrt((double)values.Length / LeastPairsInCell));
        binOf = Array.ConvertAll(values, value =>
            (int)((long)Sample.FirstAtLeast(sorted, value) * bins / values.Length)
        );
        ByLag = workers.Map(mostLag, i => At(i + 1));
    }

    /// <summary>From lag 1 on.</summary>
    public double[] ByLag { get; }

    /// <summary>The first lag after which the curve clearly rises again, if there is one.</summary>
    public int? FirstMinimum()
    {
        var least = 0;
        for (var i = 1; i < ByLag.Length; i++)
        {
            least = ByLag[i] < ByLag[least] ? i : least;
            if (ByLag[i] - ByLag[least] > 2 * Clearly * ChanceDeviation)
            {
                return least + 1;
            }
        }

        return null;
    }

    public bool IsChance(double bits) => bits < ChanceDeviation * ((bins - 1) / Math.Sqrt(2) + Clearly);

    // For independent values, twice their number times the information in nats is chi-squared.
    private double ChanceDeviation => (bins - 1) / (Math.Sqrt(2) * (binOf.Length - ByLag.Length) * Math.Log(2));

    private static double Entropy(int[] counts, double total) =>
        -counts.Where(count => count > 0).Sum(count => count / total * Math.Log(count / total, 2));

    [MethodImpl(Simd.Hot)]
    private double At(int lag)
    {
        var (earlier, later, joint) = (new int[bins], new int[bins], new int[bins * bins]);
        for (var i = lag; i < binOf.Length; i++)
        {
            earlier[binOf[i - lag]]++;
            later[binOf[i]]++;
            joint[binOf[i - lag] * bins + binOf[i]]++;
        }

        var pairs = binOf.Length - lag;
        return Entropy(earlier, pairs) + Entropy(later, pairs) - Entropy(joint, pairs);
    }
}
