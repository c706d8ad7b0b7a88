using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>The distances from some references, one in each lane, to other vectors, in single precision.</summary>
internal sealed unsafe class RoughDistances
{
    /// <summary>The most vectors whose distances are held at once. They stay in the first cache.</summary>
    public const int Block = 128;

    /// <summary>So many vectors share each load of the references' coordinates.</summary>
    public const int Together = 4;

    private readonly DvvEmbedding vectors;
    private readonly float[] rough;

    [MethodImpl(Simd.Hot)]
    public RoughDistances(DvvEmbedding vectors, double scale)
    {
        this.vectors = vectors;
        rough = new float[vectors.Values.Length];
        for (var i = 0; i < rough.Length; i++)
        {
            rough[i] = (float)(vectors.Values[i] * scale);
        }
    }

    /// <summary>How many references are served at once.</summary>
    public static int Width
    {
        [MethodImpl(Simd.Inline)]
        get => Vector<float>.Count;
    }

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

    /// <summary>Writes a row for each vector of a block. There must be room for a whole <see cref="Block"/>.</summary>
    [MethodImpl(Simd.Hot)]
    public void Squares(Centres centres, int start, int count, float* rows)
    {
        fixed (
            float* coordinates = centres.Coordinates,
                block = &rough[start]
        )
        {
            SquareDistances(coordinates, block, count, rows);
        }
    }

    /// <summary>Of the distances from up to <see cref="Width"/> references to every vector.</summary>
    [MethodImpl(Simd.Hot), SkipLocalsInit]
    public (double Sum, double Squares) Sums(ReadOnlySpan<int> references, Workers workers)
    {
        var centres = Around(references);
        var room = stackalloc float[Block * Width + 2 * Simd.Padding];
        var rows = (float*)Lanes.Aligned((double*)room);
        var (sum, squares) = (0.0, 0.0);
        for (var start = 0; start < vectors.Count; start += Block)
        {
            workers.ThrowIfStopped();
            var count = Math.Min(Block, vectors.Count - start);
            Squares(centres, start, count, rows);
            Vector<float> blockSum = default;
            Vector<float> blockSquares = default;
            for (float* row = rows, end = rows + count * Width; row < end; row += Width)
            {
                blockSum += Vector.SquareRoot(Simd.Load(row));
                blockSquares += Simd.Load(row);
            }

            for (var lane = 0; lane < references.Length; lane++)
            {
                sum += blockSum[lane];
                squares += blockSquares[lane];
            }
        }

        return (sum, squares);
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

    /// <summary>A reference for each lane, and their rough coordinates axis by axis.</summary>
    public readonly record struct Centres(int[] References, float[] Coordinates);
}
