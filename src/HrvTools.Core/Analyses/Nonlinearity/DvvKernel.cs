using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <param name="Variance">The normalised target variance at each radius, or NaN where no set is large enough.</param>
/// <param name="Sets">How many sets each value averages.</param>
/// <param name="References">How many delay vectors served as references.</param>
internal sealed record DvvCurve(double[] Variance, int[] Sets, int References)
{
    public double Least => Variance.Where(Portable.IsFinite).DefaultIfEmpty(double.NaN).Min();

    /// <summary>Over the radii at which a tenth of the references have a set.</summary>
    public double RobustLeast =>
        Variance.Where((_, radius) => Sets[radius] * 10 >= References).DefaultIfEmpty(double.NaN).Min();
}

/// <summary>
/// The delay vector variance curve of one series. One pass over the distances gives the radii and a second the sets.
/// Making a distance again is quicker than fetching it from memory.
/// </summary>
internal sealed unsafe class DvvKernel(DvvEmbedding vectors, bool isQuick, Workers workers)
{
    public const int LeastSet = 30;
    private const int MostReferences = 2000;

    /// <summary>In a long series, more references in the curves that are compared add no power.</summary>
    private const int QuickReferences = 500;

    private readonly int[] references = Sample.Spread(vectors.Count, isQuick ? QuickReferences : MostReferences);

    private int Groups => (references.Length + ReferenceGroup.Size - 1) / ReferenceGroup.Size;

    /// <summary>A quick curve has fewer references, and radii that are right to about six digits.</summary>
    public static DvvCurve Curve(ReadOnlySpan<double> values, DvvOptions options, Workers workers, bool isQuick = false)
    {
        var vectors = new DvvEmbedding(values, options.Dimension, options.Lag);
        var kernel = new DvvKernel(vectors, isQuick, workers);
        var (mean, deviation) = kernel.DistanceMoments();
        double first = mean - options.Span * deviation;

        // Where all distances are equal any positive step does: every vector then lies within every radius.
        double step = Math.Max(2 * options.Span * deviation / (options.Radii - 1), 1e-12 * mean + 1e-200);
        var finder = new RingFinder(vectors, options.Radii, first, step);
        var parts = workers.Map(kernel.Groups, group => kernel.SumSetVariances(group, finder));
        return Join(parts, Sample.Variance(vectors.Values.AsSpan(0, values.Length)));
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
        var parts = isQuick ? RoughSums() : workers.Map(Groups, SumDistances);
        double pairs = (double)references.Length * (vectors.Count - 1);
        var (sum, squares) = (parts.Sum(part => part.Sum), parts.Sum(part => part.Squares));
        return (sum / pairs, Math.Sqrt(Math.Max(0, squares - sum * sum / pairs) / (pairs - 1)));
    }

    private (double Sum, double Squares)[] RoughSums()
    {
        var (rough, width) = (new RoughDistances(vectors, scale: 1), RoughDistances.Width);
        return workers.Map((references.Length + width - 1) / width, i =>
            rough.Sums(references.AsSpan(i * width, Math.Min(width, references.Length - i * width)), workers)
        );
    }

    /// <summary>
    /// A vector's distance to itself adds nothing. When all are references, the pairs with earlier groups count twice,
    /// and so stand for those with later ones.
    /// </summary>
    [SkipLocalsInit]
    private (double Sum, double Squares) SumDistances(int number)
    {
        var members = Members(number);
        var memory = stackalloc double[ReferenceGroup.MemoryFor(vectors)];
        fixed (double* values = vectors.Values)
        {
            var group = new ReferenceGroup(values, vectors, members, memory);
            if (references.Length < vectors.Count)
            {
                return SumDistances(group, members.Length, 0, vectors.Count);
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
    private DvvCurve SumSetVariances(int number, RingFinder finder)
    {
        var members = Members(number);
        var memory = stackalloc double[RingTable.MemoryFor(finder.Radii)];
        var table = new RingTable(finder.Radii, memory);
        var room = stackalloc int[RoughDistances.Block * RoughDistances.Width + Simd.Padding];
        var places = (int*)Lanes.Aligned((double*)room);
        var targets = vectors.Targets;
        for (var first = 0; first < members.Length; first += RoughDistances.Width)
        {
            var centres = finder.Rough.Around(members[first..]);
            for (var start = 0; start < vectors.Count; start += RoughDistances.Block)
            {
                workers.ThrowIfStopped();
                var count = Math.Min(RoughDistances.Block, vectors.Count - start);
                finder.Find(centres, start, count, RingTable.RingLength, places);
                table.Count(targets.Slice(start, count), first, places);
            }
        }

        for (var member = 0; member < members.Length; member++)
        {
            table.RemoveSelf(member, finder.ExactRing(0), targets[members[member]]);
        }

        return table.SumVariances(members.Length);
    }
}
