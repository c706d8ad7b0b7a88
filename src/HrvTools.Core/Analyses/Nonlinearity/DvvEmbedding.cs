using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>The delay vectors that have a target. Vector j starts at value j, and its target follows it.</summary>
internal sealed class DvvEmbedding
{
    private readonly DelayVectors points;

    public DvvEmbedding(ReadOnlySpan<double> series, int dimension, int lag)
    {
        Count = series.Length - dimension * lag;
        var (min, max) = Sample.Range(series);
        Values = Sample.Centered(series, Simd.Padding);

        // A power of two changes no digit.
        Rescale(Values, max > min ? Math.Pow(2, -Math.Ceiling(Math.Log(max - min, 2))) : 1);
        points = new(Values, dimension, lag);
    }

    public int Dimension => points.Dimension;

    public int Lag => points.Lag;

    public int Count { get; }

    /// <summary>Centred, padded, and scaled to lie from -1 to 1, where single precision holds their squares.</summary>
    public double[] Values { get; }

    public ReadOnlySpan<double> Targets => Values.AsSpan(Dimension * Lag, Count);

    [MethodImpl(Simd.Inline)]
    public double Distance(int one, int other) => Math.Sqrt(points.SquaredDistance(one, other));

    [MethodImpl(Simd.Hot)]
    private static void Rescale(double[] values, double factor)
    {
        foreach (ref var value in values.AsSpan())
        {
            value *= factor;
        }
    }
}
