using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <param name="Variance">The normalised target variance at each radius, or NaN where no set is large enough.</param>
/// <param name="Sets">How many sets each value averages.</param>
/// <param name="References">How many delay vectors served as references.</param>
internal sealed record DvvCurve(double[] Variance, int[] Sets, int References);

/// <summary>
/// The delay vector variance curve of one series. Distances are made a block at a time and never stored.
/// </summary>
internal sealed unsafe class DvvKernel
{
    public const int LeastSet = 30;
    private const int MostReferences = 2000;

    // A block of vectors and its targets stays in cache while a group of references visits it.
    private const int Block = 256;
    private const int Row = Block + Simd.Padding;
    private const int Together = 4;
    private const int Group = 16;

    private readonly DvvOptions options;
    private readonly Workers workers;
    private readonly double[] series;
    private readonly int vectors;
    private readonly int references;

    private DvvKernel(ReadOnlySpan<double> values, DvvOptions options, Workers workers)
    {
        this.options = options;
        this.workers = workers;
        series = Sample.Centered(values, Simd.Padding);
        vectors = values.Length - options.Dimension * options.Lag;
        references = Math.Min(vectors, MostReferences);
    }

    public static DvvCurve Curve(ReadOnlySpan<double> values, DvvOptions options, Workers workers)
    {
        var kernel = new DvvKernel(values, options, workers);
        var groups = (kernel.references + Group - 1) / Group;
        var (mean, deviation) = kernel.DistanceMoments(groups);
        double first = mean - options.Span * deviation;
        double step = 2 * options.Span * deviation / (options.Radii - 1);

        // Where all distances are equal any positive step does: every vector then lies within every radius.
        var parts = workers.Map(groups, group =>
            kernel.SumSetVariances(group, first, Math.Max(step, 1e-12 * mean + 1e-200))
        );
        var variances = new double[options.Radii];
        var sets = new int[options.Radii];
        var total = Sample.Variance(values);
        for (var radius = 0; radius < sets.Length; radius++)
        {
            foreach (var part in parts)
            {
                variances[radius] += part.Variance[radius];
                sets[radius] += part.Sets[radius];
            }

            variances[radius] /= sets[radius] * total;
        }

        return new(variances, sets, kernel.references);
    }

    /// <summary>Numbers past the end stand for the last reference, and nobody reads what they give.</summary>
    private int Reference(int number) => (int)((long)Math.Min(number, references - 1) * vectors / references);

    private (double Mean, double Deviation) DistanceMoments(int groups)
    {
        var parts = workers.Map(groups, SumDistances);
        double pairs = (double)references * (vectors - 1);
        double sum = parts.Sum(part => part.Sum);
        double squares = parts.Sum(part => part.Squares);
        return (sum / pairs, Math.Sqrt(Math.Max(0, squares - sum * sum / pairs) / (pairs - 1)));
    }

    /// <summary>
    /// A vector's distance to itself adds nothing. When all are references, each pair is met once and counted twice.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private (double Sum, double Squares) SumDistances(int group)
    {
        var symmetric = references == vectors;
        var memory = stackalloc double[Together * Row + Simd.Padding];
        var rows = Lanes.Aligned(memory);
        var end = Math.Min((group + 1) * Group, references);
        Lanes sums = default;
        Lanes squares = default;
        for (var start = 0; start < (symmetric ? end : vectors); start += Block)
        {
            workers.ThrowIfStopped();
            for (var first = group * Group; first < end; first += Together)
            {
                Distances(first, start, Math.Min(Block, vectors - start), rows);
                for (var number = first; number < Math.Min(first + Together, end); number++)
                {
                    var row = rows + (number - first) * Row;
                    var count = Math.Min(Block, (symmetric ? number : vectors) - start);
                    Lanes.Store(row + Math.Max(count, 0), default);
                    Lanes rowSums = default;
                    Lanes rowSquares = default;
                    for (var j = 0; j < count; j += Lanes.Width)
                    {
                        rowSums += Lanes.Load(row + j);
                        rowSquares += Lanes.Load(row + j) * Lanes.Load(row + j);
                    }

                    sums += rowSums;
                    squares += rowSquares;
                }
            }
        }

        return ((symmetric ? 2 : 1) * Lanes.Sum(sums), (symmetric ? 2 : 1) * Lanes.Sum(squares));
    }

    /// <summary>
    /// The sets of growing radii are nested, so each vector is counted once, in the ring where it first belongs, and a
    /// running sum over the rings gives every set. The radii are evenly spaced, so the ring is a rounded quotient.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private DvvCurve SumSetVariances(int group, double firstRadius, double step)
    {
        int radii = options.Radii;
        int members = Math.Min(Group, references - group * Group);
        int stride = 4 * (radii + 1);
        // Four numbers a target (1, t, t^2 and a filler) and a ring, so that one vector addition counts a member.
        var memory = stackalloc double[Together * Row + 4 * Block + Group * stride + Simd.Padding];
        var rows = Lanes.Aligned(memory);
        var targets = rows + Together * Row;
        var rings = targets + 4 * Block;
        for (var start = 0; start < vectors; start += Block)
        {
            workers.ThrowIfStopped();
            var count = Math.Min(Block, vectors - start);
            var next = series.AsSpan(start + options.Dimension * options.Lag, count);
            for (var j = 0; j < next.Length; j++)
            {
                targets[4 * j] = 1;
                targets[4 * j + 1] = next[j];
                targets[4 * j + 2] = next[j] * next[j];
            }

            for (var member = 0; member < members; member += Together)
            {
                Distances(group * Group + member, start, count, rows);
                for (var row = 0; row < Together; row++)
                {
                    var reference = Reference(group * Group + member + row);
                    var places = rows + row * Row;
                    ToRings(places, count, firstRadius, step, radii);
                    if (reference >= start && reference < start + count)
                    {
                        places[reference - start] = radii + Simd.RoundingShift;
                    }
                }

                CountIntoRings(rows, count, targets, rings + member * stride, stride);
            }
        }

        return AccumulateRings(rings, members, radii);
    }

    /// <summary>Replaces each distance by a number whose low bits are its ring.</summary>
    [MethodImpl(Simd.Hot)]
    private static void ToRings(double* block, int count, double firstRadius, double step, int outside)
    {
        // Adding a half before rounding to the nearest rounds up.
        var scale = Lanes.All(1 / step);
        var offset = Lanes.All(0.5 - firstRadius / step);
        var top = Lanes.All(outside);
        var shift = Lanes.All(Simd.RoundingShift);
        for (var j = 0; j < count; j += Lanes.Width)
        {
            var ring = Lanes.MultiplyAdd(Lanes.Load(block + j), scale, offset);
            Lanes.Store(block + j, Lanes.Min(Lanes.Max(ring, default), top) + shift);
        }
    }

    /// <summary>
    /// Neighbours in time fall into one ring and would wait for each other, so references take turns.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void CountIntoRings(double* rows, int count, double* targets, double* rings, nint stride)
    {
        var second = rings + stride;
        var third = second + stride;
        var fourth = third + stride;
        for (var end = rows + count; rows < end; rows++, targets += 4)
        {
            Simd.AddFour(
                targets,
                rings + 4 * (nint)(*(uint*)rows),
                second + 4 * (nint)(*(uint*)(rows + Row)),
                third + 4 * (nint)(*(uint*)(rows + 2 * Row)),
                fourth + 4 * (nint)(*(uint*)(rows + 3 * Row))
            );
        }
    }

    [MethodImpl(Simd.Hot)]
    private static DvvCurve AccumulateRings(double* ring, int members, int radii)
    {
        var sums = new DvvCurve(new double[radii], new int[radii], members);
        for (var member = 0; member < members; member++, ring += 4)
        {
            double count = 0;
            double total = 0;
            double squares = 0;
            for (var radius = 0; radius < radii; radius++, ring += 4)
            {
                count += ring[0];
                total += ring[1];
                squares += ring[2];
                if (count >= LeastSet)
                {
                    sums.Variance[radius] += Math.Abs(squares * count - total * total) / (count * (count - 1));
                    sums.Sets[radius]++;
                }
            }
        }

        return sums;
    }

    [MethodImpl(Simd.Inline)]
    private static Lanes AddSquare(Lanes difference, Lanes sum) => Lanes.MultiplyAdd(difference, difference, sum);

    /// <summary>One row for each of four references, which share every load of the other vectors.</summary>
    [MethodImpl(Simd.Hot)]
    private void Distances(int firstReference, int start, int count, double* rows)
    {
        nint lag = options.Lag;
        nint span = options.Dimension * lag;
        fixed (double* x = series)
        {
            var first = x + Reference(firstReference);
            var second = x + Reference(firstReference + 1);
            var third = x + Reference(firstReference + 2);
            var fourth = x + Reference(firstReference + 3);
            var end = x + start + count;
            for (var other = x + start; other < end; other += Lanes.Width, rows += Lanes.Width)
            {
                Lanes a = default;
                Lanes b = default;
                Lanes c = default;
                Lanes d = default;
                for (nint at = 0; at < span; at += lag)
                {
                    var coordinates = Lanes.Load(other + at);
                    a = AddSquare(coordinates - Lanes.All(first[at]), a);
                    b = AddSquare(coordinates - Lanes.All(second[at]), b);
                    c = AddSquare(coordinates - Lanes.All(third[at]), c);
                    d = AddSquare(coordinates - Lanes.All(fourth[at]), d);
                }

                Lanes.Store(rows, Lanes.SquareRoot(a));
                Lanes.Store(rows + Row, Lanes.SquareRootAside(b));
                Lanes.Store(rows + 2 * Row, Lanes.SquareRoot(c));
                Lanes.Store(rows + 3 * Row, Lanes.SquareRootAside(d));
            }
        }
    }
}
