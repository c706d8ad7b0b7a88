using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// Says in which ring around a reference a vector lies: the number of the first radius that reaches it. Single
/// precision settles nearly every pair, at a fraction of the cost. Those that it leaves in doubt are measured again in
/// double precision, so every ring is the exact one.
/// </summary>
internal sealed unsafe class RingFinder
{
    /// <summary>The most vectors whose rings are held at once. They stay in the first cache.</summary>
    public const int Block = 128;

    /// <summary>So many vectors share each load of the references' coordinates, and one check for doubt.</summary>
    private const int Together = 4;

    /// <summary>The most that rounding to single precision changes a number, as a share of it.</summary>
    private const double Rounding = 1.0 / (1 << 24);

    /// <summary>Adding this rounds a small number to an integer, which then stands in the sum's low bits.</summary>
    private const float RoundingShift = 3 << 22;

    private readonly DvvEmbedding vectors;
    private readonly double ringsPerDistance;
    private readonly double ringOfZero;

    /// <summary>The series in single precision, in units of a ring's width.</summary>
    private readonly float[] rough;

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
        rough = new float[vectors.Values.Length];
        for (var i = 0; isOfUse && i < rough.Length; i++)
        {
            rough[i] = (float)(vectors.Values[i] * ringsPerDistance);
        }
    }

    /// <summary>How many references are served at once.</summary>
    public static int Width
    {
        [MethodImpl(Simd.Inline)]
        get => Vector<float>.Count;
    }

    public int Radii { get; }

    [MethodImpl(Simd.Inline)]
    public int ExactRing(double distance) =>
        (int)Math.Round(Simd.Min(Simd.Max(distance * ringsPerDistance + ringOfZero, 0), Radii));

    /// <summary>Spare lanes repeat the last of the references.</summary>
    [MethodImpl(Simd.Hot)]
    public Centres Around(ReadOnlySpan<int> references)
    {
        var centres = new Centres(new int[Width], new float[vectors.Dimension * Width]);
        for (var lane = 0; lane < Width; lane++)
        {
            centres.References[lane] = references[Math.Min(lane, references.Length - 1)];
            for (var axis = 0; axis < vectors.Dimension; axis++)
            {
                centres.Coordinates[axis * Width + lane] = rough[centres.References[lane] + axis * vectors.Lag];
            }
        }

        return centres;
    }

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
        fixed (
            float* coordinates = centres.Coordinates,
                block = &rough[start]
        )
        {
            SquareDistances(coordinates, block, count, (float*)rows);
        }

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

    [MethodImpl(Simd.Hot)]
    private void SquareDistances(float* coordinates, float* block, int count, float* rows)
    {
        nint lag = vectors.Lag;
        var coordinatesEnd = coordinates + vectors.Dimension * Width;
        for (var end = block + count; block < end; block += Together, rows += Together * Width)
        {
            Vector<float> a = default;
            Vector<float> b = default;
            Vector<float> c = default;
            Vector<float> d = default;
            var other = block;
            for (var axis = coordinates; axis < coordinatesEnd; axis += Width, other += lag)
            {
                var own = Simd.Load(axis);
                a = AddSquare(a, own - new Vector<float>(other[0]));
                b = AddSquare(b, own - new Vector<float>(other[1]));
                c = AddSquare(c, own - new Vector<float>(other[2]));
                d = AddSquare(d, own - new Vector<float>(other[3]));
            }

            Simd.Store(rows, a);
            Simd.Store(rows + Width, b);
            Simd.Store(rows + 2 * Width, c);
            Simd.Store(rows + 3 * Width, d);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<float> AddSquare(Vector<float> sum, Vector<float> gap) => Simd.MultiplyAdd(gap, gap, sum);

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

    /// <summary>A reference for each lane, and their rough coordinates axis by axis.</summary>
    public readonly record struct Centres(int[] References, float[] Coordinates);
}
