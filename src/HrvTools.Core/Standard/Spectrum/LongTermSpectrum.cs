namespace HrvTools;

/// <summary>ULF and the log-log slope, from one Lomb periodogram of a whole long recording, so that no gap is filled in.</summary>
internal static class LongTermSpectrum
{
    public const double LeastSeconds = 2 / SlopeFrom;
    public const double SlopeFrom = 1e-4;
    public const double SlopeTo = 1e-2;
    private const double BinSeconds = 5;
    private const double LeastCoverage = 0.8;
    private const int PointsPerDecade = 10;

    public static void AddTo(SpectrumResult result, RRSeries series, Workers workers)
    {
        var (times, means) = series.Seconds < LeastSeconds ? ([], []) : BinMeans(series);
        if (times.Length * BinSeconds < LeastCoverage * Math.Max(LeastSeconds, series.Seconds))
        {
            result.Warnings.Add("Ulf", Invariant($"No Ulf or SpectralSlope: they need {LeastSeconds / 3600:F1} hours, {LeastCoverage * 100}% of it with beats."));
            return;
        }

        var (step, top) = (0.5 / series.Seconds, result.Options.Vlf.Low);
        var powers = LombScargle.Powers(times, means, step, (int)(Math.Min(Math.Max(SlopeTo, top), 0.5 / BinSeconds) / step) + 2, workers);
        var density = result.LongTerm = new(Array.ConvertAll(powers, power => 2 * BinSeconds * power), step);
        result.Ulf = result.Warnings.ValueOrNull(top is > 0 and <= 0.02 ? density.Power(new(0, top)) : double.NaN, "Ulf", "it needs a -VlfBand that starts above 0 and by 0.02 Hz");

        // Averaging in log-spaced bands keeps the many high frequencies from deciding the fit alone.
        var logs = Sample.Of(2 * PointsPerDecade, i => Math.Log10(SlopeFrom) + (i + 0.5) / PointsPerDecade);
        var fit = LineFit.Of(logs, Array.ConvertAll(logs, log =>
        {
            var band = new Band(Math.Pow(10, log - 0.5 / PointsPerDecade), Math.Pow(10, log + 0.5 / PointsPerDecade));
            return Math.Log10(density.Power(band) / (band.High - band.Low));
        }));
        if (result.Warnings.ValueOrNull(fit.Slope, "SpectralSlope", "there is no power at those frequencies") is not null)
        {
            (result.SpectralSlope, result.SpectralIntercept, result.SpectralSlopeRSquared) = (fit.Slope, fit.Intercept, fit.RSquared);
        }
    }

    /// <summary>Means over equal times. Beat by beat, the hours with a fast heart would weigh more.</summary>
    private static (double[] Times, double[] Means) BinMeans(RRSeries series)
    {
        List<double> times = [], means = [];
        var elapsed = series.ElapsedTimes();
        for (int start = 0, end; start < elapsed.Length; start = end)
        {
            var bin = Math.Floor(elapsed[start] / BinSeconds);
            end = Math.Max(start + 1, Sample.FirstAtLeast(elapsed, (bin + 1) * BinSeconds));
            times.Add((bin + 0.5) * BinSeconds);
            means.Add(Sample.Mean(series.Values[start..end]));
        }

        return ([.. times], [.. means]);
    }
}
