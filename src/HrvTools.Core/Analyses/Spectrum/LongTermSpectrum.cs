using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Spectrum;

/// <summary>
/// ULF and the log-log slope, from one Lomb periodogram of a whole long recording, so that no gap is filled in.
/// </summary>
internal static class LongTermSpectrum
{
    public const double LeastSeconds = 2 / SlopeFrom;
    public const double SlopeFrom = 1e-4;
    public const double SlopeTo = 1e-2;
    private const double BinSeconds = 5;
    private const double LeastCoverage = 0.8;
    private const int PointsPerDecade = 10;

    /// <summary>Null if the recording is too short, or too much of it is missing.</summary>
    public static Density? Estimate(RRSeries series, SpectrumOptions options)
    {
        using Scratch times = new(series.Beats),
            means = new(series.Beats);
        var bins = series.Seconds < LeastSeconds ? 0 : BinMeans(series, times.Span, means.Span);
        if (bins * BinSeconds < LeastCoverage * Math.Max(LeastSeconds, series.Seconds))
        {
            return null;
        }

        var step = 0.5 / series.Seconds;
        var top = Math.Min(Math.Max(SlopeTo, options.Vlf.Low), 0.5 / BinSeconds);
        var powers = LombScargle.Powers(times.Span[..bins], means.Span[..bins], step, (int)(top / step) + 2);
        return new(Array.ConvertAll(powers, power => 2 * BinSeconds * power), step);
    }

    public static void AddIndices(SpectrumResult result)
    {
        if (result.LongTerm is not { } density)
        {
            var reason = Invariant(
                $"they need {LeastSeconds / 3600:F1} hours, {LeastCoverage * 100}% of it with beats"
            );
            result.OwnNotes.AddMissing(reason, "Ulf", "SpectralSlope");
            return;
        }

        var top = result.Options.Vlf.Low;
        result.Ulf = result.OwnNotes.ValueOrNull(
            top is > 0 and <= 0.02 ? density.Power(new(0, top)) : double.NaN,
            "it needs a -VlfBand that starts above 0 and by 0.02 Hz",
            "Ulf"
        );

        // Averaging in log-spaced bands keeps the many high frequencies from deciding the fit alone.
        var logs = Sample.Of(2 * PointsPerDecade, i => Math.Log10(SlopeFrom) + (i + 0.5) / PointsPerDecade);
        var fit = LineFit.Of(logs, Array.ConvertAll(logs, log => LogMeanDensity(density, log)));
        var slope = result.OwnNotes.ValueOrNull(fit.Slope, "there is no power at those frequencies", "SpectralSlope");
        if (slope is not null)
        {
            result.SpectralSlope = fit.Slope;
            result.SpectralIntercept = fit.Intercept;
            result.SpectralSlopeRSquared = fit.RSquared;
        }
    }

    private static double LogMeanDensity(Density density, double logFrequency)
    {
        var low = Math.Pow(10, logFrequency - 0.5 / PointsPerDecade);
        var high = Math.Pow(10, logFrequency + 0.5 / PointsPerDecade);
        return Math.Log10(density.Power(new(low, high)) / (high - low));
    }

    /// <summary>
    /// Means over equal times, and their number. Beat by beat, the hours with a fast heart would weigh more.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static int BinMeans(RRSeries series, Span<double> times, Span<double> means)
    {
        var bins = 0;
        var ends = series.Times;
        var values = series.Values;
        var origin = series.FirstBeatTime;
        for (var i = 0; i < ends.Length; bins++)
        {
            double bin = Math.Floor((ends[i] - origin) / BinSeconds);
            double until = origin + (bin + 1) * BinSeconds;
            double sum = values[i];
            double count = 1;
            for (i++; i < ends.Length && ends[i] < until; i++, count++)
            {
                sum += values[i];
            }

            (times[bins], means[bins]) = ((bin + 0.5) * BinSeconds, sum / count);
        }

        return bins;
    }
}
