using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Entropy;

/// <summary>
/// How many points lie in a rectangle of a square grid's cells, as points come and go. The rows are a Fenwick tree, and
/// each holds the count before every column.
/// </summary>
internal sealed unsafe class CountGrid
{
    private readonly int size;
    private readonly int stride;
    private readonly int[] counts;

    public CountGrid(int size)
    {
        this.size = size;
        stride = (size / Vector<int>.Count + 1) * Vector<int>.Count;
        counts = new int[(size + 1) * stride];
    }

    [MethodImpl(Simd.Hot)]
    public void Add(int row, int column, int amount)
    {
        var first = column & -Vector<int>.Count;
        var amounts = new Vector<int>(amount);
        var firstAmounts = amounts & Vector.GreaterThan(Simd.IntLaneNumbers, new Vector<int>(column - first));
        fixed (int* table = counts)
        {
            for (var node = row + 1; node <= size; node += node & -node)
            {
                var at = table + node * stride + first;
                var end = table + (node + 1) * stride;
                Unsafe.WriteUnaligned(at, Simd.Load(at) + firstAmounts);
                for (at += Vector<int>.Count; at < end; at += Vector<int>.Count)
                {
                    Unsafe.WriteUnaligned(at, Simd.Load(at) + amounts);
                }
            }
        }
    }

    /// <summary>The ranges leave out their ends.</summary>
    [MethodImpl(Simd.Hot)]
    public (int InRows, int InRectangle) Count(int fromRow, int toRow, int fromColumn, int toColumn)
    {
        var inRows = 0;
        var inRectangle = 0;

        // The two walks to the tree's root cancel from where they meet.
        for (; toRow > fromRow; toRow &= toRow - 1)
        {
            inRows += counts[toRow * stride + size];
            inRectangle += counts[toRow * stride + toColumn] - counts[toRow * stride + fromColumn];
        }

        for (; fromRow > toRow; fromRow &= fromRow - 1)
        {
            inRows -= counts[fromRow * stride + size];
            inRectangle -= counts[fromRow * stride + toColumn] - counts[fromRow * stride + fromColumn];
        }

        return (inRows, inRectangle);
    }
}
