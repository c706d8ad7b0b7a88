using HrvTools.Numerics;
using HrvTools.Steps;

namespace HrvTools.Analyses.TimeDomain;

/// <summary>Kubios's definitions, as inferred from the values that it prints. See docs/indices.md.</summary>
internal static class KubiosIndices
{
    private const int TinnBins = 30;
    private const double StressLambda = 500;

    public static double TriangularIndex(ReadOnlySpan<double> intervals)
    {
        var (min, max) = Sample.Range(intervals);
        var bins = Math.Round((max - min) / IntervalHistogram.TaskForceWidth, MidpointRounding.AwayFromZero);
        return intervals.Length / IntervalHistogram.Spanning(intervals, Math.Max(1, (int)bins)).Counts.Max();
    }

    /// <summary>Not finite if a side of the histogram never falls.</summary>
    public static double Tinn(ReadOnlySpan<double> intervals)
    {
        var histogram = IntervalHistogram.Spanning(intervals, TinnBins);
        return (HalfBase(histogram, -1) + HalfBase(histogram, 1)) * histogram.Width;
    }

    /// <summary>
    /// Baevsky's index, before the root, of the recorded intervals less their trend. Not finite if nothing is left.
    /// </summary>
    public static double StressIndex(RRSeries series)
    {
        var values = SeriesConversion.KubiosResiduals(series, series.Intervals, StressLambda, KubiosDetrending.Rate);
        var (min, max) = Sample.Range(values);
        if (max - min < RRSeries.NoChange)
        {
            return double.NaN;
        }

        var median = Sample.Median(series.Intervals);
        const double Width = IntervalHistogram.StressWidth;
        var histogram = IntervalHistogram.Of(values, Width, Width / 2 - median);
        var modePercent = 100 * histogram.Counts.Max() / series.Beats;
        return modePercent / (2 * (median / 1000) * ((max - min) / 1000));
    }

    /// <summary>A weighted mean of three standard scores. The share of SD1 in SD1 + SD2 is in percent.</summary>
    public static double PnsIndex(double meanRR, double rmssd, double sd1Share) =>
        Blend(60000 / meanRR, (meanRR - 926) / 90 + (rmssd - 42) / 15, Sd1Score(sd1Share));

    public static double SnsIndex(double meanHR, double sqrtStressIndex, double sd1Share) =>
        Blend(meanHR, (meanHR - 64.7948) / 6.35761 + (sqrtStressIndex - 9.65926) / 2.58819, -Sd1Score(sd1Share));

    private static double Sd1Score(double share) => (share - 32) / 16;

    /// <summary>
    /// The shape of the Poincaré plot counts for a fifth at rest, and for less as the heart speeds up.
    /// </summary>
    private static double Blend(double heartRate, double twoScores, double shapeScore)
    {
        var weight = 0.4 + 0.1 / (1 + Math.Exp(-0.08 * (heartRate - 122.793)));
        return weight * twoScores + (1 - 2 * weight) * shapeScore;
    }

    /// <summary>
    /// In bins: where the least-squares line from the apex through all bins of one side reaches zero.
    /// </summary>
    private static double HalfBase(IntervalHistogram histogram, int direction)
    {
        var counts = histogram.Counts;
        var mode = histogram.Mode;
        var bins = direction < 0 ? mode : counts.Length - 1 - mode;
        double squares = 0;
        double falls = 0;
        for (var distance = 1; distance <= bins; distance++)
        {
            squares += distance * distance;
            falls += distance * (counts[mode] - counts[mode + direction * distance]);
        }

        return bins == 0 ? 0 : counts[mode] * squares / falls;
    }
}
