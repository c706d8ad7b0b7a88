using System.Runtime.CompilerServices;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// Transforms a column of <see cref="ComplexLanes"/> in place, by decimation in frequency. Each lane is a series of its
/// own, so no operation crosses lanes. Threads can share one.
/// </summary>
internal sealed unsafe class ColumnFft
{
    private const int LargestRadix = 61;

    /// <summary>A longer part is split alone, so that each piece is finished while it is in the first cache.</summary>
    private const int LongestInCache = 200;

    private readonly int[] radices;

    /// <summary>The cosine and the negative sine of each fraction of a turn.</summary>
    private readonly double[] roots;

    [MethodImpl(Simd.Hot)]
    public ColumnFft(int length)
    {
        Places = new int[length];
        radices = Factor(length)!;
        roots = new double[2 * length];
        for (var k = 0; k < length; k++)
        {
            roots[2 * k] = Math.Cos(2 * Math.PI * k / length);
            roots[2 * k + 1] = -Math.Sin(2 * Math.PI * k / length);
            var digits = k;
            foreach (var radix in radices)
            {
                Places[k] = Places[k] * radix + digits % radix;
                digits /= radix;
            }
        }
    }

    /// <summary>By frequency, the element of the column that it ends in.</summary>
    public int[] Places { get; }

    /// <summary>Whether all prime factors of a length are small.</summary>
    public static bool Supports(int length) => Factor(length) is not null;

    [MethodImpl(Simd.Hot)]
    public void Forward(double* column)
    {
        fixed (double* turns = roots)
        {
            Split(column, Places.Length, 0, turns);
        }
    }

    private static int[]? Factor(int length)
    {
        var radices = new List<int>();
        for (; length % 4 == 0; length /= 4)
        {
            radices.Add(4);
        }

        for (var radix = 2; radix <= LargestRadix; radix++)
        {
            for (; length % radix == 0; length /= radix)
            {
                radices.Add(radix);
            }
        }

        return length == 1 ? [.. radices] : null;
    }

    [MethodImpl(Simd.Hot)]
    private void Split(double* part, int length, int stage, double* turns)
    {
        var end = part + length * ComplexLanes.Size;
        if (length > LongestInCache)
        {
            Butterflies.Apply(radices[stage], part, end, length, turns, Places.Length);
            var piece = length / radices[stage];
            for (; part < end; part += piece * ComplexLanes.Size)
            {
                Split(part, piece, stage + 1, turns);
            }

            return;
        }

        for (; stage < radices.Length; length /= radices[stage++])
        {
            Butterflies.Apply(radices[stage], part, end, length, turns, Places.Length);
        }
    }
}
