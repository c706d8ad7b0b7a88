using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// The targets around each reference of a group. The sets of growing radii are nested, so a vector is counted once, in
/// the ring where it first belongs, and a running sum over the rings gives every set.
/// </summary>
internal readonly unsafe struct RingTable
{
    /// <summary>A ring holds a count, a sum, a sum of squares and a filler, so one addition counts a member.</summary>
    private const int RingLength = 4;

    /// <summary>A vector's rings are found this many turns before it is counted, so neither step waits.</summary>
    private const int Ahead = 6;

    private readonly int radii;
    private readonly double ringsPerDistance;
    private readonly double ringOfZero;
    private readonly double* firstRings;
    private readonly double* rings;

    /// <param name="radii">How many there are. One more ring takes what lies outside them all.</param>
    /// <param name="firstRadius">The least of them.</param>
    /// <param name="step">The distance between two.</param>
    /// <param name="memory">As many zeros as <see cref="MemoryFor"/> asks.</param>
    public RingTable(int radii, double firstRadius, double step, double* memory)
    {
        // The radii are evenly spaced, so the ring is a quotient. Adding a half before rounding it rounds up.
        this.radii = radii;
        ringsPerDistance = 1 / step;
        ringOfZero = 0.5 - firstRadius / step;
        firstRings = Lanes.Aligned(memory);
        rings = firstRings + ReferenceGroup.Size;
        for (var member = 0; member < ReferenceGroup.Size; member++)
        {
            firstRings[member] = RingsOf(member) - rings + Simd.RoundingShift;
        }
    }

    public static int MemoryFor(int radii) => ((radii + 1) * RingLength + 1) * ReferenceGroup.Size + Simd.Padding;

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
        var lowFirst = Lanes.Load(firstRings);
        var highFirst = Lanes.Load(firstRings + Lanes.Width);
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
        var ring = RingsOf(member) + RingLength * (int)Math.Round(Math.Min(Math.Max(ringOfZero, 0), radii));
        ring[0] -= 1;
        ring[1] -= target;
        ring[2] -= target * target;
    }

    /// <summary>At each radius, the sum of the target variances of the sets that are large enough.</summary>
    [MethodImpl(Simd.Hot)]
    public DvvCurve SumVariances(int members)
    {
        var sums = new double[radii];
        var sets = new int[radii];
        for (var member = 0; member < members; member++)
        {
            double count = 0;
            double total = 0;
            double squares = 0;
            var ring = RingsOf(member);
            for (var radius = 0; radius < sums.Length; radius++, ring += RingLength)
            {
                count += ring[0];
                total += ring[1];
                squares += ring[2];
                if (count >= DvvKernel.LeastSet)
                {
                    sums[radius] += Math.Abs(squares * count - total * total) / (count * (count - 1));
                    sets[radius]++;
                }
            }
        }

        return new(sums, sets, members);
    }

    /// <summary>Replaces squared distances by numbers whose low bits are the places of their rings.</summary>
    [MethodImpl(Simd.Inline)]
    private static void ToPlaces(double* lanes, Lanes scale, Lanes offset, Lanes outermost, Lanes firstRings)
    {
        var shift = Lanes.All(Simd.RoundingShift);
        var quotient = Lanes.MultiplyAdd(Lanes.SquareRoot(Lanes.Load(lanes)), scale, offset);
        var ring = Lanes.Min(Lanes.Max(quotient, default), outermost) + shift - shift;
        Lanes.Store(lanes, Lanes.MultiplyAdd(ring, Lanes.All(RingLength), firstRings));
    }

    private double* RingsOf(int member) => rings + member * (radii + 1) * RingLength;
}
