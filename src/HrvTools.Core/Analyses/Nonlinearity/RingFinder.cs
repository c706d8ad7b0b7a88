using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using static HrvTools.Analyses.Nonlinearity.RoughDistances;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// Says in which ring around a reference a vector lies: the number of the first radius that reaches it. Single
/// precision settles nearly every pair, at a fraction of the cost. Those that it leaves in doubt are measured again in
/// double precision, so every ring is the exact one.
/// </summary>
internal sealed unsafe class RingFinder
{
    /// <summary>The most that rounding to single precision changes a number, as a share of it.</summary>
    private const double Rounding = 1.0 / (1 << 24);

    /// <summary>Adding this rounds a small number to an integer, which then stands in the sum's low bits.</summary>
    private const float RoundingShift = 3 << 22;

    private readonly DvvEmbedding vectors;
    private readonly double ringsPerDistance;
    private readonly double ringOfZero;

    /// <summary>A rough quotient this near to a whole number rounds as the exact one does.</summary>
    private readonly float safeMiss;

    /// <param name="vectors">The series.</param>
    /// <param name="radii">How many there are. One more ring takes what lies outside them all.</param>
    /// <param name="firstRadius">The least of them.</param>
    /// <param name="step">The distance between two.</param>
    [MethodImpl(Simd.Hot)]
    public RingFinder(DvvEmbedding vectors, int radii, double firstRadius, double step)
    {
        // The radii are evenly spaced, so the ring is a quotient. Adding a half before rounding it rounds up.
        this.vectors = vectors;
        Radii = radii;
        ringsPerDistance = 1 / step;
        ringOfZero = 0.5 - firstRadius / step;

        // Rounding the coordinates moves each of two vectors. The sum, its root and the offset each lose a little more.
        var (min, max) = Sample.Range(vectors.Values);
        var longestVector = Math.Sqrt(vectors.Dimension) * Math.Max(-min, max) * ringsPerDistance;
        var longestDistance = radii + 1 + Math.Abs(ringOfZero);
        var error = Rounding * (2 * longestVector + (vectors.Dimension / 2.0 + 6) * longestDistance);

        // Rings too narrow for single precision leave every pair in doubt.
        var isOfUse = error < 0.5;
        safeMiss = isOfUse ? (float)(0.5 - error) : 0;
        Rough = new(vectors, isOfUse ? ringsPerDistance : 0);
    }

    public int Radii { get; }

    /// <summary>In units of a ring's width.</summary>
    public RoughDistances Rough { get; }

    [MethodImpl(Simd.Inline)]
    public int ExactRing(double distance) =>
        (int)Math.Round(Simd.Min(Simd.Max(distance * ringsPerDistance + ringOfZero, 0), Radii));

    /// <summary>Writes a row for each vector of a block, with its ring around each reference times a stride.</summary>
    /// <param name="centres">The references.</param>
    /// <param name="start">The block's first vector.</param>
    /// <param name="count">Its length.</param>
    /// <param name="stride">The distance between two rings in the caller's table.</param>
    /// <param name="rows">Room for a whole <see cref="Block"/>.</param>
    [MethodImpl(Simd.Hot), SkipLocalsInit]
    public void Find(Centres centres, int start, int count, int stride, int* rows)
    {
        var doubtful = stackalloc int[Block / Together];
        Rough.Squares(centres, start, count, (float*)rows);
        foreach (var first in new Span<int>(doubtful, ToRings((float*)rows, count, stride, doubtful)))
        {
            for (var row = first; row < Math.Min(first + Together, count); row++)
            {
                for (var lane = 0; lane < Width; lane++)
                {
                    var distance = vectors.Distance(centres.References[lane], start + row);
                    rows[row * Width + lane] = stride * ExactRing(distance);
                }
            }
        }
    }

    /// <summary>Replaces squared distances by rings. Lists and counts the first rows of the doubtful sets.</summary>
    [MethodImpl(Simd.Hot)]
    private int ToRings(float* rows, int count, int stride, int* doubtful)
    {
        var offset = new Vector<float>((float)ringOfZero);
        var outermost = new Vector<float>(Radii);
        var strides = new Vector<float>(stride);
        var safe = new Vector<float>(safeMiss);
        var doubts = 0;
        for (var first = 0; first < count; first += Together, rows += Together * Width)
        {
            var miss = Simd.Max(
                Simd.Max(ToRing(rows, offset, outermost, strides), ToRing(rows + Width, offset, outermost, strides)),
                Simd.Max(
                    ToRing(rows + 2 * Width, offset, outermost, strides),
                    ToRing(rows + 3 * Width, offset, outermost, strides)
                )
            );
            if (Vector.GreaterThanOrEqualAny(miss, safe))
            {
                doubtful[doubts++] = first;
            }
        }

        return doubts;
    }

    /// <summary>Returns how far each quotient was from its whole number.</summary>
    [MethodImpl(Simd.Inline)]
    private static Vector<float> ToRing(float* row, Vector<float> offset, Vector<float> outermost, Vector<float> stride)
    {
        var shift = new Vector<float>(RoundingShift);
        var quotient = Simd.Min(Simd.Max(Vector.SquareRoot(Simd.Load(row)) + offset, default), outermost);
        var ring = quotient + shift - shift;
        var place = Vector.AsVectorInt32(Simd.MultiplyAdd(ring, stride, shift)) - Vector.AsVectorInt32(shift);
        Simd.Store(row, Vector.AsVectorSingle(place));
        return Vector.Abs(quotient - ring);
    }
}
