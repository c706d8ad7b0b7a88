using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Poincare;

/// <summary>The spread and asymmetry of each interval plotted against the next.</summary>
internal static class PoincareAnalysis
{
    public static PoincareResult Analyze(RRSeries series)
    {
        series.RequireMilliseconds("the Poincaré plot");
        series.RequireBeats(3 + series.Gaps, "the Poincaré plot", series.Gaps > 0 ? " Each gap costs it a pair." : "");
        var warnings = series.Screen();
        var (earlier, later) = series.SuccessivePairs();
        double[] changes = Sample.Of(earlier.Length, i => later[i] - earlier[i]);
        double[] sums = Sample.Of(earlier.Length, i => later[i] + earlier[i]);
        double width = Sample.StandardDeviation(changes) / Math.Sqrt(2);
        double length = Sample.StandardDeviation(sums) / Math.Sqrt(2);
        var moves = Array.FindAll(changes, change => Math.Abs(change) > RRSeries.NoChange);
        return new(series, warnings)
        {
            Sd1 = width,
            Sd2 = length,
            Sd1Sd2 = warnings.ValueOrNull(
                Sample.IsConstant(sums) ? double.NaN : width / length,
                "Sd1Sd2",
                "the cloud has no length"
            ),
            GuzikIndex = warnings.ValueOrNull(
                100 * moves.Where(move => move > 0).Sum(move => move * move) / moves.Sum(move => move * move),
                "GuzikIndex or PortaIndex",
                "the interval never changes"
            ),
            PortaIndex = moves.Length == 0 ? null : 100.0 * moves.Count(move => move < 0) / moves.Length,
        };
    }
}
