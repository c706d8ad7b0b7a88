using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <param name="Variance">The normalised target variance at each radius, or NaN where no set is large enough.</param>
/// <param name="Sets">How many sets each value averages.</param>
/// <param name="References">How many delay vectors served as references.</param>
internal sealed record DvvCurve(double[] Variance, int[] Sets, int References);

/// <summary>
/// The delay vector variance curve of one series. One pass over the distances gives the radii and a second the sets.
/// Making a distance again is quicker than fetching it from memory.
/// </summary>
internal sealed unsafe class DvvKernel
{
    public const int LeastSet = 30;
    private const int MostReferences = 2000;

    private readonly DvvOptions options;
    private readonly Workers workers;
    private readonly double[] series;
    private readonly int vectors;
    private readonly int[] references;

    private DvvKernel(ReadOnlySpan<double> values, DvvOptions options, Workers workers)
    {
        this.options = options;
        this.workers = workers;
        series = Sample.Centered(values, Simd.Padding);
        vectors = values.Length - options.Dimension * options.Lag;
        references = new int[Math.Min(vectors, MostReferences)];
        for (var i = 0; i < references.Length; i++)
        {
            references[i] = (int)((long)i * vectors / references.Length);
        }
    }

    private int Groups => (references.Length + ReferenceGroup.Size - 1) / ReferenceGroup.Size;

    public static DvvCurve Curve(ReadOnlySpan<double> values, DvvOptions options, Workers workers)
    {
        var kernel = new DvvKernel(values, options, workers);
        var (mean, deviation) = kernel.DistanceMoments();
        double first = mean - options.Span * deviation;

        // Where all distances are equal any positive step does: every vector then lies within every radius.
        double step = Math.Max(2 * options.Span * deviation / (options.Radii - 1), 1e-12 * mean + 1e-200);
        var parts = workers.Map(kernel.Groups, group => kernel.SumSetVariances(group, first, step));
        return Join(parts, Sample.Variance(values));
    }

    [MethodImpl(Simd.Hot)]
    private static DvvCurve Join(DvvCurve[] parts, double seriesVariance)
    {
        var variances = new double[parts[0].Sets.Length];
        var sets = new int[variances.Length];
        var references = 0;
        foreach (var part in parts)
        {
            references += part.References;
            for (var radius = 0; radius < sets.Length; radius++)
            {
                variances[radius] += part.Variance[radius];
                sets[radius] += part.Sets[radius];
            }
        }

        for (var radius = 0; radius < sets.Length; radius++)
        {
            variances[radius] /= sets[radius] * seriesVariance;
        }

        return new(variances, sets, references);
    }

    private ReadOnlySpan<int> Members(int group)
    {
        var first = group * ReferenceGroup.Size;
        return references.AsSpan(first, Math.Min(ReferenceGroup.Size, references.Length - first));
    }

    private (double Mean, double Deviation) DistanceMoments()
    {
        var sums = new double[Groups];
        var squares = new double[Groups];
        workers.For(Groups, group => (sums[group], squares[group]) = SumDistances(group));
        double pairs = (double)references.Length * (vectors - 1);
        double sum = Sample.Sum(sums);
        return (sum / pairs, Math.Sqrt(Math.Max(0, Sample.Sum(squares) - sum * sum / pairs) / (pairs - 1)));
    }

    /// <summary>
    /// A vector's distance to itself adds nothing. When all are references, the pairs with earlier groups count twice,
    /// and so stand for those with later ones.
    /// </summary>
    [SkipLocalsInit]
    private (double Sum, double Squares) SumDistances(int number)
    {
        var members = Members(number);
        var memory = stackalloc double[ReferenceGroup.MemoryFor(options)];
        fixed (double* values = series)
        {
            var group = new ReferenceGroup(values, options, members, memory);
            if (references.Length < vectors)
            {
                return SumDistances(group, members.Length, 0, vectors);
            }

            var earlier = SumDistances(group, members.Length, 0, members[0]);
            var own = SumDistances(group, members.Length, members[0], members[0] + members.Length);
            return (2 * earlier.Sum + own.Sum, 2 * earlier.Squares + own.Squares);
        }
    }

    [MethodImpl(Simd.Hot)]
    private (double Sum, double Squares) SumDistances(in ReferenceGroup group, int members, int start, int end)
    {
        var sums = stackalloc double[2 * Simd.Padding];
        var squares = sums + Simd.Padding;
        for (; start < end; start += ReferenceGroup.Block)
        {
            workers.ThrowIfStopped();
            var count = Math.Min(ReferenceGroup.Block, end - start);
            var row = group.SquaredDistances(start, count);
            Lanes lowSums = default;
            Lanes highSums = default;
            Lanes lowSquares = default;
            Lanes highSquares = default;
            for (var i = 0; i < count; i++, row += ReferenceGroup.Size)
            {
                var low = Lanes.Load(row);
                var high = Lanes.Load(row + Lanes.Width);
                lowSquares += low;
                highSquares += high;
                lowSums += Lanes.SquareRoot(low);
                highSums += Lanes.SquareRootAside(high);
            }

            Lanes.Add(sums, lowSums);
            Lanes.Add(sums + Lanes.Width, highSums);
            Lanes.Add(squares, lowSquares);
            Lanes.Add(squares + Lanes.Width, highSquares);
        }

        return (Sample.Sum(new(sums, members)), Sample.Sum(new(squares, members)));
    }

    [MethodImpl(Simd.Hot), SkipLocalsInit]
    private DvvCurve SumSetVariances(int number, double firstRadius, double step)
    {
        var members = Members(number);
        var groupMemory = stackalloc double[ReferenceGroup.MemoryFor(options)];
        var ringMemory = stackalloc double[RingTable.MemoryFor(options.Radii)];
        var rings = new RingTable(options.Radii, firstRadius, step, ringMemory);
        fixed (double* values = series)
        {
            var group = new ReferenceGroup(values, options, members, groupMemory);
            var targets = values + options.Dimension * options.Lag;
            for (var start = 0; start < vectors; start += ReferenceGroup.Block)
            {
                workers.ThrowIfStopped();
                var count = Math.Min(ReferenceGroup.Block, vectors - start);
                rings.Count(group.SquaredDistances(start, count), targets + start, count);
            }

            for (var member = 0; member < members.Length; member++)
            {
                rings.RemoveSelf(member, targets[members[member]]);
            }
        }

        return rings.SumVariances(members.Length);
    }
}
