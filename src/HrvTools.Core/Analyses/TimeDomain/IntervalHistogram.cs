using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.TimeDomain;

/// <summary>Counts of intervals in bins of one width. Bin i is centred on Origin + i * Width.</summary>
internal sealed record IntervalHistogram(double[] Counts, double Origin, double Width)
{
    /// <summary>
    /// 1/128 s. Bins are centred on its multiples, so that a 128 Hz recording has no value on an edge.
    /// </summary>
    public const double TaskForceWidth = 7.8125;

    /// <summary>Baevsky's bins, in ms.</summary>
    public const double StressWidth = 50;

    public int Mode => Array.IndexOf(Counts, Counts.Max());

    [MethodImpl(Simd.Hot)]
    public static IntervalHistogram Of(ReadOnlySpan<double> intervals, double width, double centreOffset = 0)
    {
        int Bin(double interval) => (int)Math.Floor((interval - centreOffset) / width + 0.5);
        var (min, max) = Sample.Range(intervals);
        var first = Bin(min);
        var counts = new double[Bin(max) - Bin(min) + 1];
        foreach (var interval in intervals)
        {
            counts[Bin(interval) - first]++;
        }

        return new(counts, first * width + centreOffset, width);
    }

    /// <summary>Equal bins from the least value to the greatest, which must differ.</summary>
    public static IntervalHistogram Spanning(ReadOnlySpan<double> intervals, int bins)
    {
        var (min, max) = Sample.Range(intervals);
        var width = (max - min) / bins;
        var counts = new double[bins];
        foreach (var interval in intervals)
        {
            // A value on an edge belongs to the upper bin, however it was rounded.
            counts[Math.Min(bins - 1, (int)((interval - min) / width + 1e-9))]++;
        }

        return new(counts, min + width / 2, width);
    }

    /// <summary>
    /// The base of the triangle, with its apex on the mode, that fits with the least squared error. Its sides fit
    /// independently.
    /// </summary>
    public double Tinn() => (BestFoot(-1) + BestFoot(1)) * Width;

    /// <summary>
    /// A side that reaches zero after L bins has the height h (1 - j / L), so its error is a constant, less twice its
    /// overlap with the counts, plus its own sum of squares. Running sums give both for every L.
    /// </summary>
    private int BestFoot(int direction)
    {
        var mode = Mode;
        double height = Counts[mode];
        double counts = 0;
        double moment = 0;
        double leastError = 0;
        var best = 1;
        for (var foot = 2; foot <= 3 * Counts.Length + 2; foot++)
        {
            var bin = mode + direction * (foot - 1);
            var count = bin >= 0 && bin < Counts.Length ? Counts[bin] : 0;
            counts += count;
            moment += count * (foot - 1);
            var error =
                height * height * (foot - 1) * (2.0 * foot - 1) / (6.0 * foot) - 2 * height * (counts - moment / foot);
            if (error < leastError)
            {
                best = foot;
                leastError = error;
            }
        }

        return best;
    }
}
