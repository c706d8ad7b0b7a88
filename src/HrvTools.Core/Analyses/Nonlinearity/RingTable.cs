using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// The targets around each reference of a group. The sets of growing radii are nested, so a vector is counted once, in
/// the ring where it first belongs, and a running sum over the rings gives every set.
/// </summary>
internal readonly unsafe struct RingTable
{
    /// <summary>A count, a sum, a sum of squares and a filler, so that one addition counts a target.</summary>
    private const int EntryLength = 4;

    private readonly int radii;

    /// <summary>By ring, then reference. The busy rings thus lie together, and do not compete for the cache.</summary>
    private readonly double* rings;

    /// <param name="radii">How many there are. One more ring takes what lies outside them all.</param>
    /// <param name="memory">As much room as <see cref="MemoryFor"/> asks.</param>
    public RingTable(int radii, double* memory)
    {
        this.radii = radii;
        rings = Lanes.Aligned(memory);
        new Span<double>(rings, (radii + 1) * RingLength).Clear();
    }

    public static int RingLength
    {
        [MethodImpl(Simd.Inline)]
        get => ReferenceGroup.Size * EntryLength;
    }

    public static int MemoryFor(int radii) => (radii + 1) * RingLength + Simd.Padding;

    /// <summary>Counts targets into the rings that a <see cref="RingFinder"/> gave for some references.</summary>
    [MethodImpl(Simd.Hot)]
    public void Count(ReadOnlySpan<double> targets, int firstMember, int* places)
    {
        var entries = rings + firstMember * EntryLength;
        foreach (var target in targets)
        {
            PowerSums.Add(target, entries, places);
            places += RoughDistances.Width;
        }
    }

    /// <summary>A reference was counted among its own neighbours, at distance zero, and is none.</summary>
    public void RemoveSelf(int member, int ring, double target)
    {
        var entry = rings + ring * RingLength + member * EntryLength;
        entry[0] -= 1;
        entry[1] -= target;
        entry[2] -= target * target;
    }

    /// <summary>At each radius, the sum of the target variances of the sets that are large enough.</summary>
    [MethodImpl(Simd.Hot), SkipLocalsInit]
    public DvvCurve SumVariances(int members)
    {
        var sums = new double[radii];
        var sets = new int[radii];
        var room = stackalloc double[2 * EntryLength * Lanes.Width + Simd.Padding];
        var fields = Lanes.Aligned(room);
        Sets even = default;
        Sets odd = default;
        for (var radius = 0; radius < sums.Length; radius++)
        {
            var ring = rings + radius * RingLength;
            if (members < ReferenceGroup.Size)
            {
                new Span<double>(ring, RingLength)[(members * EntryLength)..].Clear();
            }

            // The entries of two references make a row. Its columns are then their fields, with a pair in each lane.
            for (var column = 0; column < 2 * EntryLength; column += Lanes.Width)
            {
                Lanes.Transpose(ring + column, 2 * EntryLength, fields + column * Lanes.Width, Lanes.Width);
            }

            even.Add(fields);
            odd.Add(fields + EntryLength * Lanes.Width);
            sums[radius] = Lanes.Sum(even.Variance + odd.Variance);
            sets[radius] = (int)Lanes.Sum(even.IsLargeEnough + odd.IsLargeEnough);
        }

        return new(sums, sets, members);
    }

    /// <summary>A growing set of targets in each lane.</summary>
    private struct Sets
    {
        private Lanes count;
        private Lanes total;
        private Lanes squares;

        /// <summary>1 or 0.</summary>
        public readonly Lanes IsLargeEnough
        {
            [MethodImpl(Simd.Inline)]
            get => Lanes.Min(Lanes.Max(count - Lanes.All(DvvKernel.LeastSet - 1), default), Lanes.All(1));
        }

        /// <summary>0 for a set that is too small.</summary>
        public readonly Lanes Variance
        {
            [MethodImpl(Simd.Inline)]
            get
            {
                var scatter = Lanes.Max(squares * count - total * total, default);
                return IsLargeEnough * scatter / Lanes.Max(count * count - count, Lanes.All(1));
            }
        }

        [MethodImpl(Simd.Inline)]
        public void Add(double* fields)
        {
            count += Lanes.Load(fields);
            total += Lanes.Load(fields + Lanes.Width);
            squares += Lanes.Load(fields + 2 * Lanes.Width);
        }
    }
}
