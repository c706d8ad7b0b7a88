using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Attractor;

/// <summary>Rosenstein's mean logarithm of the distance between nearest neighbours, as both move on.</summary>
internal sealed class Divergence
{
    private const int Horizon = 50;
    private const int LeastSteps = 4;
    private const double SlopeTolerance = 0.15;

    /// <summary>In standard deviations of each value. Beyond it the attractor's size slows the growth.</summary>
    private const double MostDistance = 0.25;

    /// <summary>As a logarithm. Over less, any smooth curve looks straight.</summary>
    private const double LeastGrowth = 1;

    public Divergence(DelayVectors points, Neighbourhoods neighbourhoods)
    {
        // The same pairs serve at every step, so that the curve shows growth and no change of pairs.
        var pairs = Array.FindAll(neighbourhoods.Nearest, pair =>
            pair.Neighbour >= 0 && Math.Max(pair.Point, pair.Neighbour) + Horizon < points.Count
        );
        Steps = Sample.Of(Horizon + 1, step => step);
        LogDistances = Sample.Of(Horizon + 1, step => MeanLogDistance(points, pairs, step));
        var ceiling = Math.Log(MostDistance * Math.Sqrt(points.Dimension));
        var near = LogDistances.TakeWhile(distance => distance < ceiling).Count();
        var region = ScalingRegion.Find(Steps, LogDistances, ..near, LeastSteps, stride: 1, SlopeTolerance);
        Region = region?.Fit.Slope * (region?.Last - region?.First) >= LeastGrowth ? region : null;
    }

    public double[] Steps { get; }

    public double[] LogDistances { get; }

    public ScalingRegion? Region { get; }

    [MethodImpl(Simd.Hot)]
    private static double MeanLogDistance(DelayVectors points, (int Point, int Neighbour)[] pairs, int step)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var (point, neighbour) in pairs)
        {
            var square = points.SquaredDistance(point + step, neighbour + step);
            if (square > 0)
            {
                sum += Math.Log(square) / 2;
                count++;
            }
        }

        return sum / count;
    }
}
