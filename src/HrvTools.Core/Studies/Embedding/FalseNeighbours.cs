using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Studies.Embedding;

/// <summary>The nearest neighbours that part when one more coordinate is added.</summary>
internal static class FalseNeighbours
{
    // The paper's two tolerances: of the neighbours' distance, and of the series' standard deviation.
    private const double MostGrowth = 15;
    private const double MostDistance = 2;
    private const int MostReferences = 1000;

    public static double Percent(double[] values, int dimension, int lag, Workers workers)
    {
        var points = new DelayVectors(values, dimension, lag);
        var count = points.Count - lag;
        var farthest = MostDistance * MostDistance * Sample.Variance(values);
        bool IsFalse(int point)
        {
            var (neighbour, square) = Nearest(points, count, point);
            var added = Math.Pow(values[point + dimension * lag] - values[neighbour + dimension * lag], 2);
            return added > MostGrowth * MostGrowth * square || square + added > farthest;
        }

        var references = Sample.Spread(count, MostReferences);
        return 100.0
            * workers.Map(references.Length, i => IsFalse(references[i])).Count(isFalse => isFalse)
            / references.Length;
    }

    /// <summary>A point within a lag is the same stretch, and no neighbour.</summary>
    [MethodImpl(Simd.Hot)]
    private static (int Point, double Square) Nearest(DelayVectors points, int count, int from)
    {
        Span<double> buffer = stackalloc double[1024];
        var nearest = (Point: from, Square: double.PositiveInfinity);
        for (var first = 0; first < count; first += buffer.Length)
        {
            var squares = buffer[..Math.Min(buffer.Length, count - first)];
            points.SquaredDistances(from, first, squares);
            for (var i = 0; i < squares.Length; i++)
            {
                if (squares[i] < nearest.Square && Math.Abs(first + i - from) > points.Lag)
                {
                    nearest = (first + i, squares[i]);
                }
            }
        }

        return nearest;
    }
}
