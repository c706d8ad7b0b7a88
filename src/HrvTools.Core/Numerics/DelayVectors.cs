using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>A series seen as points, each made of some values that lie a lag apart.</summary>
internal sealed class DelayVectors(double[] values, int dimension, int lag)
{
    public int Dimension => dimension;

    public int Lag => lag;

    public ReadOnlySpan<double> Values => values;

    public int Count { get; } = values.Length - (dimension - 1) * lag;

    [MethodImpl(Simd.Inline)]
    public double SquaredDistance(int first, int second)
    {
        var sum = 0.0;
        for (var offset = 0; offset < dimension * lag; offset += lag)
        {
            var difference = values[first + offset] - values[second + offset];
            sum += difference * difference;
        }

        return sum;
    }

    /// <summary>Fills a span with the squared distances from one point to successive others.</summary>
    [MethodImpl(Simd.Hot)]
    public unsafe void SquaredDistances(int from, int firstOther, Span<double> distances)
    {
        var done = 0;
        fixed (
            double* start = values,
                target = distances
        )
        {
            for (; done + Simd.Width <= distances.Length; done += Simd.Width)
            {
                var sum = Vector<double>.Zero;
                for (var offset = 0; offset < dimension * lag; offset += lag)
                {
                    var own = new Vector<double>(start[from + offset]);
                    var difference = Simd.Load(start + firstOther + done + offset) - own;
                    sum += difference * difference;
                }

                Simd.Store(target + done, sum);
            }
        }

        for (; done < distances.Length; done++)
        {
            distances[done] = SquaredDistance(from, firstOther + done);
        }
    }
}
