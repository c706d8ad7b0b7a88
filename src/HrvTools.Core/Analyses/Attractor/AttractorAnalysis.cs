using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Attractor;

/// <summary>The correlation dimension and the largest Lyapunov exponent. See docs/dynamics.md.</summary>
internal static class AttractorAnalysis
{
    private const string Method = "attractor analysis";
    private const int LeastPoints = 200;

    /// <summary>Noise fills whatever space it is given, so the slope is checked in a space this much larger.</summary>
    private const int AddedDimensions = 2;

    /// <summary>The share by which the slope may change there.</summary>
    private const double MostChange = 0.15;

    private const int WidestTheilerWindow = 1000;

    public static AttractorResult Analyze(RRSeries series, AttractorOptions options, Workers workers)
    {
        var larger = options.Dimension + AddedDimensions;
        series.RequireBeats(LeastPoints + (larger - 1L) * options.Lag, Method);
        series.RequireVariation(Method);
        var warnings = series.Screen();
        if (series.Gaps > 0)
        {
            warnings.AddRoutine("AttractorGaps", $"The attractor joins the intervals across gaps, which blurs it.");
        }

        var deviation = Sample.StandardDeviation(series.Values);
        var values = Array.ConvertAll(Sample.Centered(series.Values), value => value / deviation);
        var theiler = Math.Min(values.Length / 10, larger * options.Lag + 2 * CorrelationTime(values, workers));
        var points = new DelayVectors(values, options.Dimension, options.Lag);
        var neighbourhoods = new Neighbourhoods(points, theiler, workers);
        var sum = new CorrelationSum(neighbourhoods);
        var divergence = new Divergence(points, neighbourhoods);

        var noDimension = WhyNoDimension(sum, () => new(new(new(values, larger, options.Lag), theiler, workers)));
        var noExponent = WhyNoExponent(divergence, hasDimension: noDimension is null);
        LineFit? Accepted(string index, ScalingRegion? region, string? reason)
        {
            if (reason is null)
            {
                return region!.Fit;
            }

            warnings.AddRoutine(index, $"No {index}: {reason}.");
            return null;
        }

        var dimension = Accepted(nameof(AttractorResult.CorrelationDimension), sum.Region, noDimension);
        var exponent = Accepted(nameof(AttractorResult.Lyapunov), divergence.Region, noExponent);
        return new(series, warnings, sum, divergence)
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
        for (; lag < Math.Min(centered.Length, WidestTheilerWindow) / 2; lag++)
        {
            workers.ThrowIfStopped();
            if (Sample.SumOfProducts(centered.AsSpan(lag), centered.AsSpan(0, centered.Length - lag), 0, 0) < level)
            {
                break;
            }
        }

        return lag;
    }

    private static string? WhyNoDimension(CorrelationSum sum, Func<CorrelationSum> inLargerSpace)
    {
        if (sum.Region is not { Fit.Slope: var slope })
        {
            return "the correlation sum has no scaling region, as is usual for noise and for heart data";
        }

        var hasSettled = inLargerSpace().Region is { } other && Math.Abs(other.Fit.Slope - slope) <= MostChange * slope;
        return hasSettled
            ? null
            : "the scaling region does not hold in a higher dimension, so this is noise or -Dimension is too low";
    }

    private static string? WhyNoExponent(Divergence divergence, bool hasDimension)
    {
        if (divergence.Region is null)
        {
            return "the divergence has no scaling region, since neighbours do not part at a steady exponential rate";
        }

        return hasDimension ? null : "neighbours part, but with no correlation dimension that may be noise";
    }
}
