using HrvTools.Numerics;

namespace HrvTools.Analyses.Attractor;

/// <summary>Grassberger and Procaccia's share of the pairs within each radius, as natural logarithms.</summary>
internal sealed class CorrelationSum
{
    /// <summary>With fewer pairs, chance bends the curve.</summary>
    private const int LeastPairs = 200;

    /// <summary>Above this share of the pairs the attractor's edges bend it.</summary>
    private const double MostShare = 0.1;

    private const int LeastOctaves = 3;
    private const double SlopeTolerance = 0.15;

    public CorrelationSum(Neighbourhoods neighbourhoods)
    {
        var below = neighbourhoods.PairsBelow;
        var all = below[^1];
        var first = Math.Min(Sample.FirstAtLeast(below, LeastPairs), below.Length - 1);
        var count = Math.Max(0, Sample.FirstAtLeast(below, all) - first + 1);
        LogRadii = Sample.Of(count, i => Math.Log(Neighbourhoods.Radius(first + i)));
        LogShares = Sample.Of(count, i => Math.Log(below[first + i] / all));
        Region = ScalingRegion.Find(
            LogRadii,
            LogShares,
            ..Sample.FirstAtLeast(LogShares, Math.Log(MostShare)),
            LeastOctaves * Neighbourhoods.RadiiPerOctave,
            stride: Neighbourhoods.RadiiPerOctave,
            SlopeTolerance
        );
    }

    public double[] LogRadii { get; }

    public double[] LogShares { get; }

    public ScalingRegion? Region { get; }
}
