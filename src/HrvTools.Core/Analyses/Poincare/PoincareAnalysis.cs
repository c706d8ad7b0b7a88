using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Poincare;

/// <summary>
/// The spread and asymmetry of the Poincaré plot, after Brennan et al. (IEEE Trans Biomed Eng 48:1342, 2001). SD2 is
/// measured on the plot, and not derived from SDNN. See docs/indices.md.
/// </summary>
internal static class PoincareAnalysis
{
    public static PoincareResult Analyze(RRSeries series)
    {
        series.RequireMilliseconds("the Poincaré plot");
        series.RequireBeats(3 + series.Gaps, "the Poincaré plot", series.Gaps > 0 ? " Each gap costs it a pair." : "");
        var notes = new NoteList();
        var (earlier, later) = series.SuccessivePairs();
        double[] changes = Changes(series);
        double[] sums = Sample.Of(earlier.Length, i => later[i] + earlier[i]);
        double width = Sample.StandardDeviation(changes) / Math.Sqrt(2);
        double length = Sample.StandardDeviation(sums) / Math.Sqrt(2);
        var moves = Array.FindAll(Changes(series.AsRecorded()), change => Math.Abs(change) > RRSeries.NoChange);
        return new(series, notes)
        {
            Sd1 = width,
            Sd2 = length,
            Sd1Sd2 = notes.ValueOrNull(
                Sample.IsConstant(sums) ? double.NaN : width / length,
                "the cloud has no length",
                "Sd1Sd2"
            ),
            GuzikIndex = notes.ValueOrNull(
                100 * moves.Where(move => move > 0).Sum(move => move * move) / moves.Sum(move => move * move),
                "the interval never changes",
                "GuzikIndex",
                "PortaIndex"
            ),
            PortaIndex = moves.Length == 0 ? null : 100.0 * moves.Count(move => move < 0) / moves.Length,
        };
    }

    private static double[] Changes(RRSeries series)
    {
        var (earlier, later) = series.SuccessivePairs();
        return Sample.Of(earlier.Length, i => later[i] - earlier[i]);
    }
}
