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

    /// <summary>A 95% interval is then as wide as the way from white noise to a random walk.</summary>
    private const double UselessError = 0.25;

    /// <summary>A new peak starts where this many bins together most exceed the model.</summary>
    private const int SearchBins = 11;

    private static readonly double[] StartingWidths = [0.005, 0.02];
    private static readonly SkirtKind[] Skirts = [SkirtKind.Wandering, SkirtKind.Resonant];

    public static FractalResult Analyze(RRSeries series, FractalOptions options, Workers workers)
    {
        series.RequireBeats(LeastBeats, Method);
        series.RequireVariation(Method);
        var data = Periodogram.Of(series.Values, prewhitens: false, workers);
        var plain = Fit(data, options.MaxPeaks, workers);
        var (fit, skirted) = plain.Order > LeakyOrder ? (plain, plain) : Choose(data, plain);
        if (fit.Order > LeakyOrder && !Sample.IsConstant(Sample.Steps(series.Values)))
        {
            data = Periodogram.Of(series.Values, prewhitens: true, workers);
            (fit, skirted) = Choose(data, Fit(data, options.MaxPeaks, workers));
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

        var error = isOnBound ? null : Portable.Finite(StandardError(data, fit, skirted));
        if (error > UselessError && fit.Peaks.Length > 0)
        {
            notes.Add(
                "Hidden",
                $"The peaks hide the background, so FractalOrder has a standard error of {error:F2}.",
                nameof(FractalResult.FractalOrder)
            );
        }

        if (series.ClockTicks().AreCoarse)
        {
            notes.Add(
                "Ties",
                "Many successive intervals are equal. The noise of such coarse ticks lowers FractalOrder.",
                nameof(FractalResult.FractalOrder)
            );
        }

        var perBeat = fit.ShapesByPower.Select(peak => peak.Centre).DefaultIfEmpty(double.NaN).First();
        var hertz = perBeat * 1000 / Sample.Mean(series.Intervals);
        return new(series, notes, data, fit)
        {
            FractalOrderStandardError = error,
            OscillationPercent = 100 * OscillationShare(data, fit),
            PeakFrequency = notes.ValueOrNull(hertz, "no peak stands out", nameof(FractalResult.PeakFrequency)),
            MaxPeaks = options.MaxPeaks,
        };
    }

    /// <summary>
    /// A tall peak's skirts would pass for background. They are taken only if they gain as much as one more peak must,
    /// since they leave the order less sure.
    /// </summary>
    private static (WhittleFit Chosen, WhittleFit Skirted) Choose(Periodogram data, WhittleFit plain)
    {
        var skirted =
            plain.Peaks.Length == 0
                ? plain
                : Skirts.Select(kind => WithSkirts(data, plain, kind)).OrderBy(fit => fit.PricedCost).First();
        return (plain.PricedCost - skirted.PricedCost > plain.PeakPrice ? skirted : plain, skirted);
    }

    /// <summary>A peak is added only while it pays its price.</summary>
    private static WhittleFit Fit(Periodogram data, int mostPeaks, Workers workers)
    {
        var best = WhittleFit.OfBackground(data, SkirtKind.None);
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
            if (!(wider.PricedCost < best.PricedCost))
            {
                break;
            }

            best = wider;
        }

        return best;
    }

    /// <summary>Gives the peaks skirts, the strongest first. Those that only stood for a skirt no longer pay.</summary>
    private static WhittleFit WithSkirts(Periodogram data, WhittleFit plain, SkirtKind kind)
    {
        var best = WhittleFit.OfBackground(data, kind);
        foreach (var (height, centre, width) in plain.ShapesByPower)
        {
            var wider = best.WithPeak(height, centre, width);
            best = best.Peaks.Length == 0 || wider.PricedCost < best.PricedCost ? wider : best;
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

    /// <summary>
    /// Where the periodogram scatters more than the model says, the error grows with it. It also holds how far skirts
    /// that were too faint to be taken would move the order.
    /// </summary>
    private static double StandardError(Periodogram data, WhittleFit fit, WhittleFit skirted)
    {
        var dispersion = Sample.Mean(
            Sample.Of(data.Powers.Length, k => data.Counts[k] * Math.Pow(data.Powers[k] / fit.Model[k] - 1, 2))
        );
        var sampling = Math.Max(1, dispersion) * Periodogram.TaperCost * fit.OrderVariance();
        return Math.Sqrt(sampling + Math.Pow(fit.Order - skirted.Order, 2));
    }
}
