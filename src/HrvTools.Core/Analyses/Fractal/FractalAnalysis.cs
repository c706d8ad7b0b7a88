using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Fractal;

/// <summary>
/// Parts a series' oscillations from its fractal background, by fitting both to the periodogram at once. The method is
/// our own. See docs/methods/alphac.md.
/// </summary>
internal static class FractalAnalysis
{
    private const string Method = "the fractal background";
    private const int LeastBeats = 100;

    /// <summary>In a steeper spectrum, the slowest waves leak through the taper and raise the order.</summary>
    private const double LeakyOrder = 0.9;

    /// <summary>A new peak starts where this many bins together most exceed the model.</summary>
    private const int SearchBins = 11;

    private static readonly double[] StartingWidths = [0.005, 0.02];

    public static FractalResult Analyze(RRSeries series, FractalOptions options, Workers workers)
    {
        series.RequireBeats(LeastBeats, Method);
        series.RequireVariation(Method);
        var data = Periodogram.Of(series.Values, prewhitens: false, workers);
        var fit = Fit(data, options.MaxPeaks, workers);
        if (fit.Order > LeakyOrder && !Sample.IsConstant(Sample.Steps(series.Values)))
        {
            data = Periodogram.Of(series.Values, prewhitens: true, workers);
            fit = Fit(data, options.MaxPeaks, workers);
        }
        var notes = new NoteList();
        var isOnBound = fit.Order is <= WhittleFit.LeastOrder or >= WhittleFit.MostOrder;
        if (isOnBound)
        {
            notes.Add(
                "Bound",
                $"FractalOrder lies on the bound {fit.Order} of the fit, and may lie beyond it.",
                nameof(FractalResult.FractalOrder)
            );
        }

        if (MissesSlowWaves(data, fit))
        {
            notes.Add(
                "SlowWave",
                "A wave of over 33 beats is too slow to be fitted as a peak. FractalOrder may be far off.",
                nameof(FractalResult.FractalOrder)
            );
        }

        var strongest = Array.IndexOf(fit.Peaks, fit.Peaks.OrderByDescending(data.Total).FirstOrDefault());
        var hertz = strongest < 0 ? double.NaN : fit.Shape(strongest).Centre * 1000 / Sample.Mean(series.Intervals);
        return new(series, notes, data, fit)
        {
            FractalOrderStandardError = isOnBound ? null : Portable.Finite(StandardError(data, fit)),
            OscillationPercent = 100 * OscillationShare(data, fit),
            PeakFrequency = notes.ValueOrNull(hertz, "no peak stands out", nameof(FractalResult.PeakFrequency)),
            MaxPeaks = options.MaxPeaks,
        };
    }

    /// <summary>A peak is added only while it pays for its three parameters, and for the search of its place.</summary>
    private static WhittleFit Fit(Periodogram data, int mostPeaks, Workers workers)
    {
        var price = 1.5 * Math.Log(Sample.Sum(data.Counts)) + 2;
        var best = WhittleFit.OfBackground(data);
        while (best.Peaks.Length < mostPeaks)
        {
            workers.ThrowIfStopped();
            var ratios = Sample.Of(data.Powers.Length, k => data.Powers[k] / best.Model[k]);
            var excess = Sample.Of(ratios.Length, k =>
                data.Frequencies[k] < WhittleFit.LowestPeak ? 0 : Around(ratios, k)
            );
            var at = Array.IndexOf(excess, excess.Max());
            var wider = StartingWidths
                .Select(width => best.WithPeak(best.Model[at] * excess[at], data.Frequencies[at], width))
                .OrderBy(fit => fit.Cost)
                .First();
            if (!(best.Cost - wider.Cost > price))
            {
                break;
            }

            best = wider;
        }

        return best;
    }

    /// <summary>The peaks take their share of the power that was seen, since a pure tone is no Gaussian.</summary>
    private static double OscillationShare(Periodogram data, WhittleFit fit)
    {
        var peaks = data.Total(
            Sample.Of(fit.Model.Length, k => data.Powers[k] * (1 - fit.Background[k] / fit.Model[k]))
        );
        return peaks / (peaks + data.Total(fit.Background));
    }

    /// <summary>
    /// Power over model is exponential by chance, so its logarithm has the mean -0.58 and the SD 1.28.
    /// </summary>
    private static bool MissesSlowWaves(Periodogram data, WhittleFit fit)
    {
        var slow = Sample.Of(Sample.FirstAtLeast(data.Frequencies, WhittleFit.LowestPeak), k =>
            data.Powers[k] / fit.Model[k]
        );
        return slow.Length > 0
            && (
                slow.Max() > Math.Log(slow.Length) + 6
                || slow.Average(Math.Log) < -0.58 - 4.5 * 1.28 / Math.Sqrt(slow.Length)
            );
    }

    private static double Around(double[] values, int k) =>
        Sample.Sum(values.AsSpan()[Math.Max(0, k - SearchBins / 2)..Math.Min(values.Length, k + SearchBins / 2 + 1)])
        / SearchBins;

    /// <summary>Where the periodogram scatters more than the model says, the error grows with it.</summary>
    private static double StandardError(Periodogram data, WhittleFit fit)
    {
        var dispersion = Sample.Mean(
            Sample.Of(data.Powers.Length, k => data.Counts[k] * Math.Pow(data.Powers[k] / fit.Model[k] - 1, 2))
        );
        return Math.Sqrt(Math.Max(1, dispersion) * Periodogram.TaperCost * fit.OrderVariance());
    }
}
