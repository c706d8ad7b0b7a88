using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Attractor;

/// <summary>
/// The correlation dimension and the Lyapunov exponent, after Grassberger and Procaccia (Phys Rev Lett 50:346, 1983)
/// and Rosenstein et al. (Physica D 65:117, 1993). The rules that find a scaling region are our own. See
/// docs/analyses.md.
/// </summary>
internal static class AttractorAnalysis
{
    private const string Method = "attractor analysis";
    private const int LeastPoints = 200;

    /// <summary>Noise fills whatever space it is given, so the slope is checked in a space this much larger.</summary>
    private const int AddedDimensions = 2;

    /// <summary>The share by which the slope may change there.</summary>
    private const double MostChange = 0.15;

    /// <summary>A slope above this share of the embedding dimension tells of the space, not of the series.</summary>
    private const double MostFilled = 0.95;

    /// <summary>In correlation times. A shorter path hardly comes back to itself, and so looks like a line.</summary>
    private const int LeastLength = 50;

    private const int LongestCorrelationTime = 5000;

    public static AttractorResult Analyze(RRSeries series, AttractorOptions options, Workers workers)
    {
        var larger = options.Dimension + AddedDimensions;
        series.RequireBeats(LeastPoints + (larger - 1L) * options.Lag, Method);
        series.RequireVariation(Method);
        var notes = new NoteList();
        if (series.Gaps > 0)
        {
            notes.AddRoutine("AttractorGaps", $"The attractor joins the intervals across gaps, which blurs it.");
        }

        var deviation = Sample.StandardDeviation(series.Values);
        var values = Array.ConvertAll(Sample.Centered(series.Values), value => value / deviation);
        var memory = CorrelationTime(values, workers);
        var theiler = Math.Min(values.Length / 10, larger * options.Lag + 2 * memory);
        var points = new DelayVectors(values, options.Dimension, options.Lag);
        var neighbourhoods = new Neighbourhoods(points, theiler, workers);
        var sum = new CorrelationSum(neighbourhoods);
        var divergence = new Divergence(points, neighbourhoods);

        // Smooth noise looks simple over a short time, so the larger space spans two correlation times at least.
        var longerLag = Math.Max(options.Lag, (int)Math.Ceiling(2.0 * memory / (larger - 1)));
        CorrelationSum InLargerSpace() => new(new Neighbourhoods(new(values, larger, longerLag), theiler, workers));
        var noDimension =
            values.Length < LeastLength * memory || memory == LongestCorrelationTime
                ? "the series drifts too slowly for its length to have a true scaling region"
                : WhyNoDimension(sum, options.Dimension, InLargerSpace);
        var noExponent = WhyNoExponent(divergence, hasDimension: noDimension is null);
        LineFit? Accepted(string index, ScalingRegion? region, string? reason)
        {
            if (reason is null)
            {
                return region!.Fit;
            }

            notes.AddMissing(reason, index);
            return null;
        }

        var dimension = Accepted(nameof(AttractorResult.CorrelationDimension), sum.Region, noDimension);
        var exponent = Accepted(nameof(AttractorResult.Lyapunov), divergence.Region, noExponent);
        return new(series, notes, sum, divergence)
        {
            CorrelationDimension = dimension?.Slope,
            CorrelationDimensionRSquared = dimension?.RSquared,
            Lyapunov = exponent?.Slope,
            LyapunovRSquared = exponent?.RSquared,
            Dimension = options.Dimension,
            Lag = options.Lag,
            TheilerWindow = theiler,
        };
    }

    /// <summary>The first lag at which the autocorrelation is below 1/e.</summary>
    private static int CorrelationTime(double[] centered, Workers workers)
    {
        var level = Sample.SumOfSquares(centered) / Math.E;
        var lag = 1;
        for (; lag < Math.Min(centered.Length / 2, LongestCorrelationTime); lag++)
        {
            workers.ThrowIfStopped();
            if (Sample.SumOfProducts(centered.AsSpan(lag), centered.AsSpan(0, centered.Length - lag), 0, 0) < level)
            {
                break;
            }
        }

        return lag;
    }

    private static string? WhyNoDimension(CorrelationSum sum, int dimension, Func<CorrelationSum> inLargerSpace)
    {
        if (sum.Region is not { Fit.Slope: var slope })
        {
            return "the correlation sum has no scaling region, as is usual for noise and for heart data";
        }

        if (slope > MostFilled * dimension)
        {
            return "in the scaling region the points fill the whole space, so this is noise or -Dimension is too low";
        }

        var hasSettled = inLargerSpace().Region is { } other && Math.Abs(other.Fit.Slope - slope) <= MostChange * slope;
        return hasSettled
            ? null
            : "the scaling region does not hold in a higher dimension, so this is noise or -Dimension is too low";
    }

    private static string? WhyNoExponent(Divergence divergence, bool hasDimension) =>
        divergence.Region is null
            ? "the divergence has no scaling region, since neighbours do not part at a steady exponential rate"
        : hasDimension ? null
        : "neighbours part, but with no correlation dimension that may be noise";
}
