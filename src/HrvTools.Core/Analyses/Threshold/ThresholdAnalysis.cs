using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Threshold;

/// <summary>
/// The thresholds of a ramp test, after Rogers et al. (Front Physiol 11:596567, 2021). A rule of our own finds each
/// crossing, and nothing is extrapolated. See docs/analyses.md.
/// </summary>
internal static class ThresholdAnalysis
{
    public const double AerobicLevel = 0.75;
    public const double AnaerobicLevel = 0.5;

    private const string Method = "a ramp test";
    private const int SmallestScale = 4;
    private const int LargestScale = 16;

    private const double TrendLambda = 500;
    private const int LeastBeats = DetrendedFluctuation.LeastBoxes * LargestScale;

    /// <summary>In bpm. The heart rate drifts by less than this at rest.</summary>
    private const double LeastRise = 20;

    /// <summary>About twice the chance variation of alpha 1 in two minutes.</summary>
    private const double LeastFall = 0.15;

    /// <summary>The share of the windows on one side of a crossing that may contradict it without a note.</summary>
    private const double MostAstray = 0.25;

    public static ThresholdResult Analyze(RRSeries series, ThresholdOptions options, Workers workers)
    {
        series.RequireKind(Method, SeriesKind.Intervals, SeriesKind.Detrended);
        series.RequireVariation(Method);
        var notes = new NoteList();
        var ramp = Measure(series, options, notes, workers);
        double? Threshold(string index, double level)
        {
            if (WhyNoCrossing(ramp, level, options) is { } reason)
            {
                notes.Add(Note.NoValue, $"No {index}: {reason}.", index);
                return null;
            }

            var (before, after) = Sides(ramp, level);
            var isUnsteady =
                before.Count(alpha => alpha < level) > MostAstray * before.Length
                || after.Count(alpha => alpha > level) > MostAstray * after.Length;
            if (isUnsteady)
            {
                notes.Add(
                    "UnsteadyCrossing",
                    $"{index} is uncertain: alpha 1 lingers near {level}, or comes back across it.",
                    index
                );
            }

            return ramp.Fit.Crossing(level);
        }

        return new(series, notes, ramp, options)
        {
            AerobicHR = Threshold(nameof(ThresholdResult.AerobicHR), AerobicLevel),
            AnaerobicHR = Threshold(nameof(ThresholdResult.AnaerobicHR), AnaerobicLevel),
        };
    }

    private static RampCurve Measure(RRSeries series, ThresholdOptions options, NoteList notes, Workers workers)
    {
        var windows = Ramp.Windows(series, options.WindowSeconds, LeastBeats);
        if (windows.Count == 0)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: {Method} needs windows of {options.WindowSeconds} s "
                    + $"with at least {LeastBeats} intervals and few gaps, and it has none."
            );
        }

        var rise = Ramp.Rise(windows);
        var alphas = workers.Map(rise.Count, i => Alpha(series.Values.Slice(rise[i].Start, rise[i].Count), workers));
        int[] kept = [.. Enumerable.Range(0, rise.Count).Where(i => alphas[i] is not null)];
        if (kept.Length == 0)
        {
            throw HrvError.ConstantSeries.Because("It is constant at its peak, and alpha 1 needs variation.");
        }

        if (kept.Length < rise.Count || rise.Skip(1).Any(window => window.FollowsHole))
        {
            notes.Add(
                "RampHole",
                "Part of the ramp has too few intervals, or no variation. A threshold in that part is interpolated."
            );
        }

        return new(Array.ConvertAll(kept, i => rise[i].HeartRate), Array.ConvertAll(kept, i => alphas[i]!.Value));
    }

    /// <summary>The ramp's own slope would raise alpha 1, most of all where little else varies.</summary>
    private static double? Alpha(ReadOnlySpan<double> values, Workers workers)
    {
        var detrended = Sample.Centered(values);
        var trend = SmoothnessPriors.Trend(detrended, TrendLambda);
        for (var i = 0; i < detrended.Length; i++)
        {
            detrended[i] -= trend[i];
        }

        return Sample.StandardDeviation(detrended) < RRSeries.NoChange
            ? null
            : new DetrendedFluctuation(detrended, overlap: true).Over(SmallestScale, LargestScale, workers).Fit?.Slope;
    }

    private static string? WhyNoCrossing(RampCurve ramp, double level, ThresholdOptions options)
    {
        var start = ramp.HeartRates[0];
        var peak = ramp.HeartRates[^1];
        if (peak - start < LeastRise)
        {
            return Invariant($"there is no ramp, since the heart rate rises only from {start:F0} to {peak:F0} bpm");
        }

        if (ramp.Fit.Crossing(level) is null)
        {
            return ramp.Fit.Y[0] < level
                ? Invariant($"alpha 1 is below {level} from the start of the ramp, at {start:F0} bpm")
                : Invariant($"alpha 1 is still {ramp.Fit.Y[^1]:F2} at the peak of {peak:F0} bpm, not below {level}");
        }

        // Neighbouring windows share most of their beats, so a few of them can stray together by chance.
        var (before, after) = Sides(ramp, level);
        if (Math.Min(before.Length, after.Length) * Ramp.StepSeconds < options.WindowSeconds / 2)
        {
            return Invariant($"alpha 1 crosses {level} too near an end of the ramp to tell from chance");
        }

        return before.Average() - after.Average() < LeastFall
            ? Invariant($"alpha 1 stays near {level}, with no clear fall")
            : null;
    }

    /// <summary>Alpha 1 at the heart rates below a crossing, and at those above it.</summary>
    private static (double[] Before, double[] After) Sides(RampCurve ramp, double level)
    {
        var crossing = ramp.Fit.Crossing(level);
        return (
            [.. ramp.Alphas.Where((_, i) => ramp.HeartRates[i] <= crossing)],
            [.. ramp.Alphas.Where((_, i) => ramp.HeartRates[i] > crossing)]
        );
    }
}
