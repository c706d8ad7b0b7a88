using HrvTools.Numerics;

namespace HrvTools.Analyses.Entropy;

/// <summary>
/// For each stretch of m values, how many stretches match it within a tolerance, itself included, and how many still do
/// one value later.
/// </summary>
internal sealed class TemplateMatches
{
    public TemplateMatches(ReadOnlySpan<double> values, int dimension, double tolerance, Workers workers)
    {
        Short = new int[values.Length - dimension + 1];
        Long = new int[Short.Length];
        if (dimension <= GridSweep.HighestDimension && values.Length >= GridSweep.LeastWorthwhile)
        {
            new GridSweep(values, dimension, tolerance).Count(Short, Long, workers);
        }
        else
        {
            new StripSearch(values, dimension, tolerance, workers).Count(Short, Long, workers);
        }
    }

    /// <summary>Matches over m values, by the stretch's start.</summary>
    public int[] Short { get; }

    /// <summary>Matches over m + 1 values. 0 for the last stretch, which has no next value.</summary>
    public int[] Long { get; }
}
