using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Numerics.Fourier;
using HrvTools.Series;
using HrvTools.Series.Waves;

namespace HrvTools.Analyses.Spectrum;

/// <summary>
/// Band powers, averaged over overlapping segments, after the Task Force (Circulation 93:1043, 1996). No segment spans
/// a long gap, the spline's loss is corrected, and Lomb's method stops at half the heart rate. See docs/indices.md.
/// </summary>
internal static class SpectrumAnalysis
{
    private const int SegmentsPerTask = 32;
    private const double ShownUpTo = 0.5;
    private const double NoPower = 1e-12;

    // From its first beat to its last, a window of just the length needed is a beat or two short.
    private const double Slack = 0.96;

    public static SpectrumResult Analyze(RRSeries series, SpectrumOptions options, Workers workers)
    {
        options = (options with { Population = series.Population }).Validated();
        series.RequireMilliseconds("a spectrum");
        if (series.Beats < 4)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: a spectrum needs {8 / options.Hf.Low:F0} s, and it lasts {series.Seconds:F0} s."
            );
        }

        series.RequireVariation("a spectrum");
        var result = new SpectrumResult(series, [], options);
        BandNeed[] needs =
        [
            new("Vlf", options.Vlf, 10 / options.Vlf.High, 4 / options.Vlf.High),
            new("Lf", options.Lf, 4 / options.Lf.Low, 2 / options.Lf.Low),
            new("Hf", options.Hf, 8 / options.Hf.Low, 2 / options.Hf.Low),
        ];
        List<Segment> segments = [];
        Density?[] densities = [];
        BreathTrack? breathing = null;
        Action[] parts =
        [
            () =>
            {
                using var bends = new Scratch(series.Beats);
                segments = Segments(series, options, Slack * needs.Min(need => need.RunSeconds), bends.Memory);
                densities = Average(series, options, segments, needs, workers);
            },
            () => result.LongTerm = LongTermSpectrum.Estimate(series, options),
            () => breathing = options.Wanted is null ? BreathingNote.Track(series, workers) : null,
        ];
        workers.For(parts.Length, part => parts[part](), worthThreads: series.Seconds >= LongTermSpectrum.LeastSeconds);
        var vlf = Measure(needs[0], densities[0], result);
        var lf = Measure(needs[1], densities[1], result);
        var hf = Measure(needs[2], densities[2], result);
        result.Vlf = vlf?.Power;
        result.VlfPeak = vlf?.Peak;
        result.Lf = lf?.Power;
        result.LfPeak = lf?.Peak;
        result.Hf = hf?.Power;
        result.HfPeak = hf?.Peak;
        result.ShortTerm = Stitch(needs, densities);
        var coveredSeconds = segments.Where(needs[1].IsMetBy).Sum(segment => segment.Weight);
        result.CoveragePercent = 100 * coveredSeconds / (series.Times[^1] - series.Times[0]);
        WarnOfLimits(result, series);
        BreathingNote.Add(result, breathing);
        LongTermSpectrum.AddIndices(result);
        return result;
    }

    /// <summary>
    /// Segments overlap as asked or more, so that they reach the end of their run and no beat goes unused.
    /// </summary>
    private static List<Segment> Segments(
        RRSeries series,
        SpectrumOptions options,
        double leastSeconds,
        Memory<double> allBends
    )
    {
        var segments = new List<Segment>();
        foreach (var (start, count) in series.Runs(options.MaxGap))
        {
            double from = series.Times[start];
            double whole = series.Times[start + count - 1] - from;
            double seconds = Math.Min(whole, options.WindowSeconds);
            var hasTooFewPoints = count < 4 || seconds * options.Rate < 8;
            if (whole < leastSeconds || hasTooFewPoints)
            {
                continue;
            }

            var longestStep = seconds * (1 - options.OverlapPercent / 100);
            var parts = Math.Ceiling((whole - seconds) / longestStep) + 1;
            if (segments.Count + parts > RRSeries.MaxBeats)
            {
                throw HrvError.LimitExceeded.Because(
                    "It lasts too long for a spectrum with this -Window. Check the unit, or split it."
                );
            }

            var bends = allBends.Slice(start, count);
            if (options.Method != SpectrumMethod.Lomb)
            {
                NaturalSpline.SecondDerivatives(
                    series.Times.Slice(start, count),
                    series.Values.Slice(start, count),
                    bends.Span
                );
            }

            var run = new BeatRun(start, count, whole, bends);
            for (var part = 0; part < parts; part++)
            {
                segments.Add(
                    new(run, from + (whole - seconds) * part / Math.Max(1, parts - 1), seconds, whole / parts)
                );
            }
        }

        return segments;
    }

    /// <summary>
    /// For each band, the mean density of the segments that are long enough for it, or null if none is.
    /// </summary>
    private static Density?[] Average(
        RRSeries series,
        SpectrumOptions options,
        List<Segment> segments,
        BandNeed[] needs,
        Workers workers
    )
    {
        // An untapered spectrum has narrower peaks, and needs twice the points.
        var size = Fft.FastLength(
            (int)Math.Ceiling((options.Method == SpectrumMethod.Welch ? 1 : 2) * options.WindowSeconds * options.Rate)
        );
        var step = options.Rate / size;
        var cells = (int)(Math.Max(Math.Min(ShownUpTo, options.Rate / 2), options.Hf.High) / step) + 2;
        var tasks = Math.Min(256, (segments.Count + SegmentsPerTask - 1) / SegmentsPerTask);
        var parts = workers.Map(tasks, task =>
        {
            var estimator = new SegmentEstimator(series, options, size, cells);
            var sums = Array.ConvertAll(needs, _ => new double[cells]);
            for (var index = task; index < segments.Count; index += tasks)
            {
                workers.ThrowIfStopped();
                var density = estimator.Estimate(segments[index]);
                for (var band = 0; band < needs.Length; band++)
                {
                    AddScaled(sums[band], density, needs[band].IsMetBy(segments[index]) ? segments[index].Weight : 0);
                }
            }

            return sums;
        });

        Density? MeanDensity(BandNeed need, int band)
        {
            var seconds = segments.Where(need.IsMetBy).Sum(segment => segment.Weight);
            var mean = new double[cells];
            foreach (var sums in parts)
            {
                AddScaled(mean, sums[band], 1 / seconds);
            }

            return seconds > 0 ? new Density(mean, step) : null;
        }

        return [.. needs.Select(MeanDensity)];
    }

    [MethodImpl(Simd.Hot)]
    private static void AddScaled(double[] sums, double[] values, double weight)
    {
        var k = 0;
        for (; k <= sums.Length - Simd.Width; k += Simd.Width)
        {
            (new Vector<double>(sums, k) + weight * new Vector<double>(values, k)).CopyTo(sums, k);
        }

        for (; k < sums.Length; k++)
        {
            sums[k] += weight * values[k];
        }
    }

    private static (double Power, double Peak)? Measure(BandNeed need, Density? density, SpectrumResult result)
    {
        var power = density?.Power(need.Band) ?? 0;
        if (density is not null && power > NoPower)
        {
            return (power, density.Peak(need.Band));
        }

        result.OwnNotes.AddMissing(WhyMissing(need, density, result), need.Name);
        return null;
    }

    private static string WhyMissing(BandNeed need, Density? density, SpectrumResult result) =>
        density is not null ? "the stretches long enough for it do not vary"
        : result.WindowSeconds < need.WindowSeconds ? Invariant($"it needs a -Window of {need.WindowSeconds:F0} s")
        : Invariant(
            $"the recording is too short for it. "
                + $"It needs {need.RunSeconds:F0} s without a gap of over {result.MaxGapSeconds} s"
        );

    /// <summary>One curve that shows in each band the density behind its power.</summary>
    private static Density? Stitch(BandNeed[] needs, Density?[] densities)
    {
        if (densities.FirstOrDefault(density => density is not null) is not { } any)
        {
            return null;
        }

        var (lowFrom, highFrom, step) = (needs[0].Band.High, needs[1].Band.High, any.Step);
        var byBand = Array.ConvertAll(densities, density => density?.Values);
        double At(int k) => byBand[(k * step >= lowFrom ? 1 : 0) + (k * step >= highFrom ? 1 : 0)]?[k] ?? double.NaN;
        return any with { Values = Sample.Of(any.Values.Length, At) };
    }

    /// <summary>
    /// An adult at exercise and an infant at rest share their rates, so only a rate beyond any adult's tells the
    /// species.
    /// </summary>
    private static void WarnOfFastHeart(SpectrumResult result, double rate)
    {
        const double FastestAtRest = 120;
        const double FastestAdult = 210;
        if (result.Hf is null || result.Options.Hf != new SpectrumOptions().Hf || rate <= FastestAtRest)
        {
            return;
        }

        var cause =
            rate > FastestAdult
                ? Invariant($"These are an adult's bands, and no adult's heart keeps up {rate:F0} bpm")
                : Invariant($"At {rate:F0} bpm, breathing is often faster than the HF band's 24 breaths a minute");
        result.OwnNotes.Add(
            "Bands",
            $"{cause}, so Lf, Hf and their ratio may mislead. Give -Population, or bands that suit it.",
            "Lf",
            "Hf",
            "LfHf"
        );
    }

    private static void WarnOfLimits(SpectrumResult result, RRSeries series)
    {
        WarnOfFastHeart(result, 60000 / Sample.Mean(series.Intervals));
        var nyquist = 500 / Sample.Mean(series.Intervals);
        if (result.Hf is not null && result.Options.Hf.High > nyquist)
        {
            result.OwnNotes.Add(
                "Nyquist",
                $"At this heart rate the beats show frequencies only up to {nyquist:F2} Hz, "
                    + $"and the HF band reaches {result.Options.Hf.High} Hz. Faster breathing is mirrored below that.",
                "Hf"
            );
        }

        if (result is { Lf: not null, CoveragePercent: < 80 })
        {
            result.OwnNotes.Add(
                "Coverage",
                $"Gaps leave only {result.CoveragePercent:F0}% of the recording for the spectrum. See -MaxGap.",
                "Vlf",
                "Lf",
                "Hf"
            );
        }
    }

    /// <summary>How long a run and a segment must be for a band: some cycles of its slowest wave.</summary>
    private sealed record BandNeed(string Name, Band Band, double RunSeconds, double WindowSeconds)
    {
        public bool IsMetBy(Segment segment) =>
            segment.Run.Seconds >= Slack * RunSeconds && segment.Seconds >= WindowSeconds;
    }
}
