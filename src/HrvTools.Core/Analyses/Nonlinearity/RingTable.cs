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

    /// <summary>A vector's rings are found this many turns before it is counted, so neither step waits.</summary>
    private const int Ahead = 6;

    private readonly int radii;
    private readonly double ringsPerDistance;
    private readonly double ringOfZero;
    private readonly double* firstEntries;

    /// <summary>By ring, then reference. The busy rings thus lie together, and do not compete for the cache.</summary>
    private readonly double* rings;

    /// <param name="radii">How many there are. One more ring takes what lies outside them all.</param>
    /// <param name="firstRadius">The least of them.</param>
    /// <param name="step">The distance between two.</param>
    /// <param name="memory">As much room as <see cref="MemoryFor"/> asks.</param>
    public RingTable(int radii, double firstRadius, double step, double* memory)
    {
        // The radii are evenly spaced, so the ring is a quotient. Adding a half before rounding it rounds up.
        this.radii = radii;
        ringsPerDistance = 1 / step;
        ringOfZero = 0.5 - firstRadius / step;
        firstEntries = Lanes.Aligned(memory);
        rings = firstEntries + ReferenceGroup.Size;
        new Span<double>(rings, (radii + 1) * RingLength).Clear();
        for (var member = 0; member < ReferenceGroup.Size; member++)
        {
            firstEntries[member] = member * EntryLength + Simd.RoundingShift;
        }
    }

    private static int RingLength
    {
        [MethodImpl(Simd.Inline)]
        get => ReferenceGroup.Size * EntryLength;
    }

    public static int MemoryFor(int radii) => (radii + 1) * RingLength + ReferenceGroup.Size + Simd.Padding;

    /// <summary>
    /// Counts a block of vectors, and spoils their distances. Roots keep the divider busy and counting keeps the cache
    /// busy, so one loop does both.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Count(double* squaredDistances, double* targets, int count)
    {
        var scale = Lanes.All(ringsPerDistance);
        var offset = Lanes.All(ringOfZero);
        var outermost = Lanes.All(radii);
        var lowFirst = Lanes.Load(firstEntries);
        var highFirst = Lanes.Load(firstEntries + Lanes.Width);
        var table = rings;
        var row = squaredDistances;
        for (nint turn = 0; turn < count + Ahead; turn++, row += ReferenceGroup.Size)
        {
            if (turn < count)
            {
                ToPlaces(row, scale, offset, outermost, lowFirst);
                ToPlaces(row + Lanes.Width, scale, offset, outermost, highFirst);
            }

            if (turn >= Ahead)
            {
                PowerSums.Add(targets[turn - Ahead], table, row - Ahead * ReferenceGroup.Size);
            }
        }
    }

    /// <summary>A reference was counted among its own neighbours, at distance zero, and is none.</summary>
    public void RemoveSelf(int member, double target)
    {
        var ring = (int)Math.Round(Math.Min(Math.Max(ringOfZero, 0), radii));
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

    /// <summary>Replaces squared distances by numbers whose low bits are the places of their rings.</summary>
    [MethodImpl(Simd.Inline)]
    private static void ToPlaces(double* lanes, Lanes scale, Lanes offset, Lanes outermost, Lanes firstEntries)
    {
        var shift = Lanes.All(Simd.RoundingShift);
        var quotient = Lanes.MultiplyAdd(Lanes.SquareRoot(Lanes.Load(lanes)), scale, offset);
        var ring = Lanes.Min(Lanes.Max(quotient, default), outermost) + shift - shift;
        Lanes.Store(lanes, Lanes.MultiplyAdd(ring, Lanes.All(RingLength), firstEntries));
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
