using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// Some reference vectors, one in each lane of two registers, and their distances to a block of other delay vectors.
/// </summary>
internal readonly unsafe struct ReferenceGroup
{
    /// <summary>The most vectors whose distances are held at once. They stay in the first cache.</summary>
    public const int Block = 128;

    /// <summary>So many other vectors share each load of the references' coordinates.</summary>
    private const int Together = 4;

    private readonly double* series;
    private readonly int dimension;
    private readonly int lag;
    private readonly double* coordinates;
    private readonly double* distances;

    /// <param name="series">The vectors' values, pinned.</param>
    /// <param name="vectors">The embedding.</param>
    /// <param name="members">The references. Spare lanes repeat the last of them.</param>
    /// <param name="memory">As much room as <see cref="MemoryFor"/> asks.</param>
    public ReferenceGroup(double* series, DvvEmbedding vectors, ReadOnlySpan<int> members, double* memory)
    {
        this.series = series;
        dimension = vectors.Dimension;
        lag = vectors.Lag;
        distances = Lanes.Aligned(memory);
        coordinates = distances + Block * Size;
        for (var lane = 0; lane < Size; lane++)
        {
            var member = members[Math.Min(lane, members.Length - 1)];
            for (var axis = 0; axis < dimension; axis++)
            {
                coordinates[axis * Size + lane] = series[member + axis * lag];
            }
        }
    }

    public static int Size
    {
        [MethodImpl(Simd.Inline)]
        get => 2 * Lanes.Width;
    }

    public static int MemoryFor(DvvEmbedding vectors) => (Block + vectors.Dimension) * Size + Simd.Padding;

    /// <summary>A row for each vector of a block and a lane for each reference, until the next call.</summary>
    [MethodImpl(Simd.Hot)]
    public double* SquaredDistances(int start, int count)
    {
        nint step = lag;
        var ownEnd = coordinates + dimension * Size;
        var rows = distances;
        for (double* first = series + start, end = first + count; first < end; first += Together)
        {
            Row a = default;
            Row b = default;
            Row c = default;
            Row d = default;
            var other = first;
            for (var own = coordinates; own < ownEnd; own += Size, other += step)
            {
                var low = Lanes.Load(own);
                var high = Lanes.Load(own + Lanes.Width);
                a.AddSquaredGaps(other, low, high);
                b.AddSquaredGaps(other + 1, low, high);
                c.AddSquaredGaps(other + 2, low, high);
                d.AddSquaredGaps(other + 3, low, high);
            }

            a.Store(rows);
            b.Store(rows + Size);
            c.Store(rows + 2 * Size);
            d.Store(rows + 3 * Size);
            rows += Together * Size;
        }

        return distances;
    }

    private struct Row
    {
        private Lanes lowSums;
        private Lanes highSums;

        [MethodImpl(Simd.Inline)]
        public void AddSquaredGaps(double* coordinate, Lanes low, Lanes high)
        {
            var other = Lanes.All(coordinate);
            var lowGaps = other - low;
            var highGaps = other - high;
            lowSums = Lanes.MultiplyAdd(lowGaps, lowGaps, lowSums);
            highSums = Lanes.MultiplyAdd(highGaps, highGaps, highSums);
        }

        [MethodImpl(Simd.Inline)]
        public readonly void Store(double* row)
        {
            Lanes.Store(row, lowSums);
            Lanes.Store(row + Lanes.Width, highSums);
        }
    }
}
