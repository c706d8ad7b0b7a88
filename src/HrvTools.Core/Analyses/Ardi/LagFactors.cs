using System.Buffers;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Ardi;

/// <summary>
/// The Gaussian weight of each pair of samples at one bandwidth. The weight of two histories is the product of those
/// of their samples, so one exponential for each pair serves every order.
/// </summary>
internal sealed unsafe class LagFactors : IDisposable
{
    private const int LongestSegment = 512;
    private const double LeastLogProduct = -600;

    private readonly double[] table;
    private readonly int stride;

    /// <param name="standardised">The padded segment, with mean 0 and variance 1.</param>
    /// <param name="length">The segment's own length.</param>
    /// <param name="bandwidth">One that <see cref="Suits"/> it.</param>
    [MethodImpl(Simd.Hot)]
    public LagFactors(double* standardised, int length, double bandwidth)
    {
        // Rows an odd number of cache lines apart do not compete for the cache.
        stride = 8 * ((length + 2 * Lanes.Width + 7) / 8 | 1);
        table = ArrayPool<double>.Shared.Rent(length * stride);
        var rate = Lanes.All(-0.5 / (bandwidth * bandwidth));
        fixed (double* rows = table)
        {
            for (var row = 0; row < length; row++)
            {
                for (var column = 0; column < length + Lanes.Width; column += Lanes.Width)
                {
                    var gap = Lanes.Load(standardised + column) - Lanes.All(standardised + row);
                    Lanes.Store(rows + row * stride + column, Lanes.Exp(gap * gap * rate));
                }
            }
        }
    }

    /// <summary>
    /// Whether the table is small and no product can underflow. The squared distance of two stretches of a
    /// standardised segment is at most four times the segment's length.
    /// </summary>
    public static bool Suits(int length, double bandwidth) =>
        length <= LongestSegment && -2.0 * length / (bandwidth * bandwidth) > LeastLogProduct;

    /// <summary>Takes one more predecessor into the products, and returns the greatest of them.</summary>
    /// <param name="lagged">Where in the segment the first target's predecessor lies.</param>
    /// <param name="first">The target of the first lane.</param>
    /// <param name="targets">How many there are.</param>
    /// <param name="products">A vector for each of them.</param>
    [MethodImpl(Simd.Hot)]
    public Lanes AddLag(int lagged, int first, int targets, double* products)
    {
        Lanes greatest = default;
        nint step = stride;
        fixed (double* start = &table[lagged * stride + lagged + first])
        {
            var factors = start;
            for (var end = products + targets * Lanes.Width; products < end; products += Lanes.Width, factors += step)
            {
                var product = Lanes.Load(products) * Lanes.Load(factors);
                Lanes.Store(products, product);
                greatest = Lanes.Max(greatest, product);
            }
        }

        return greatest;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(table);
}
