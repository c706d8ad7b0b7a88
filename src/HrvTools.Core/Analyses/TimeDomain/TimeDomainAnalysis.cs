using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps;

namespace HrvTools.Analyses.TimeDomain;

/// <summary>The Task Force's time-domain and geometric indices, and their usual company. See docs/indices.md.</summary>
internal static class TimeDomainAnalysis
{
    private const double SegmentSeconds = 300;
    private const int LeastForHistogram = 50;
    private const int LeastForPatterns = 20;

    public static TimeDomainResult Analyze(
        RRSeries series,
        int heartRateBeats,
        double? pnnThreshold = null,
        HrvConvention convention = HrvConvention.TaskForce
    )
    {
        series.RequireMilliseconds("the time domain");
        series.RequireBeats(2, "the time domain");
        var warnings = series.Screen();
        var (earlier, later) = series.SuccessivePairs();
        var changes = Sample.Of(earlier.Length, i => later[i] - earlier[i]);
        var result = new TimeDomainResult(series, warnings)
        {
            HeartRateBeats = heartRateBeats,
            Convention = convention,
            PnnThreshold = pnnThreshold ?? PopulationProfile.Of(series.Population).PnnThreshold,
            Sdnn = Sample.StandardDeviation(series.Values),
            Rmssd = warnings.ValueOrNull(
                Sample.RootMeanSquare(changes),
                "Rmssd or Pnn50",
                "no two intervals follow each other without a gap"
            ),
            Sdsd = warnings.ValueOrNull(
                changes.Length > 1 ? Sample.StandardDeviation(changes) : double.NaN,
                "Sdsd",
                "it needs two successive differences"
            ),
        };
        if (series.Kind == SeriesKind.Derived)
        {
            warnings.Add("Derived", "These values are not intervals, so only Sdnn, Rmssd and Sdsd are given.");
            return result;
        }

        if (changes.Length > 0)
        {
            result.Nn50 = changes.Count(change => Math.Abs(change) > 50 + RRSeries.NoChange);
            result.Pnn50 = 100.0 * result.Nn50 / changes.Length;
            result.PnnX =
                100.0
                * changes.Count(change => Math.Abs(change) > result.PnnThreshold + RRSeries.NoChange)
                / changes.Length;
            result.LnRmssd = warnings.ValueOrNull(
                Math.Log(result.Rmssd!.Value),
                "LnRmssd",
                "the interval never changes"
            );
        }

        AddHeartRates(result, series, heartRateBeats, warnings);
        AddSegments(result, series, warnings);
        var kubiosStress = new Lazy<double?>(() => KubiosStress(series, warnings));
        AddGeometry(result, series, kubiosStress, warnings);
        AddPatterns(result, series, warnings);
        AddAutonomicIndices(result, Sd1Share(earlier, later, changes), kubiosStress, warnings);
        return result;
    }

    private static void AddHeartRates(TimeDomainResult result, RRSeries series, int beats, WarningList warnings)
    {
        double shortest = double.PositiveInfinity;
        double longest = 0;
        foreach (var (start, count) in series.Runs())
        {
            for (var i = start; i + beats <= start + count; i++)
            {
                var mean = Sample.Mean(series.Intervals.Slice(i, beats));
                shortest = Math.Min(shortest, mean);
                longest = Math.Max(longest, mean);
            }
        }

        result.MinHR = warnings.ValueOrNull(
            60000 / longest,
            "MinHR or MaxHR",
            Invariant($"no run has {beats} intervals")
        );
        result.MaxHR = result.MinHR is null ? null : 60000 / shortest;
    }

    /// <summary>Whole five-minute segments, of which at least half must be there.</summary>
    private static void AddSegments(TimeDomainResult result, RRSeries series, WarningList warnings)
    {
        var segments = !SeriesSelection.Lasts(series, 2 * SegmentSeconds)
            ? []
            : SeriesSelection
                .SplitByTime(series, SegmentSeconds, SegmentSeconds, includePartial: false, [])
                .Where(segment => segment.Beats > 1 && Sample.Sum(segment.Intervals) / 1000 >= SegmentSeconds / 2)
                .ToList();
        result.Sdann = warnings.ValueOrNull(
            segments.Count > 1
                ? Sample.StandardDeviation([.. segments.Select(segment => Sample.Mean(segment.Intervals))])
                : double.NaN,
            "Sdann or SdnnIndex",
            "they need two whole five-minute segments"
        );
        result.SdnnIndex = result.Sdann is null
            ? null
            : segments.Average(segment => Sample.StandardDeviation(segment.Values));
    }

    private static void AddGeometry(
        TimeDomainResult result,
        RRSeries series,
        Lazy<double?> kubiosStress,
        WarningList warnings
    )
    {
        if (!HasHistogram(series))
        {
            warnings.AddRoutine(
                "Histogram",
                $"No TriangularIndex, Tinn or StressIndex: a histogram needs {LeastForHistogram} intervals that vary."
            );
            return;
        }

        if (series.Population is Population.Rabbit or Population.Mouse or Population.Rat)
        {
            warnings.AddRoutine(
                "Bins",
                $"TriangularIndex, Tinn and StressIndex keep their human bins, which are too wide for this heart."
            );
        }

        var intervals = AroundTheirMean(series);
        if (result.Convention == HrvConvention.Kubios)
        {
            result.TriangularIndex = KubiosIndices.TriangularIndex(intervals);
            result.Tinn = warnings.ValueOrNull(KubiosIndices.Tinn(intervals), "Tinn", "the histogram has no peak");
            result.StressIndex = kubiosStress.Value;
            return;
        }

        const double StressBin = IntervalHistogram.StressWidth;
        var fine = IntervalHistogram.Of(intervals, IntervalHistogram.TaskForceWidth);
        var coarse = IntervalHistogram.Of(intervals, StressBin, StressBin / 2);
        var (min, max) = Sample.Range(intervals);
        result.TriangularIndex = series.Beats / fine.Counts[fine.Mode];
        result.Tinn = fine.Tinn();
        var modePercent = 100 * coarse.Counts[coarse.Mode] / series.Beats;
        var modeSeconds = (coarse.Origin + coarse.Mode * StressBin) / 1000;
        result.StressIndex = modePercent / (2 * modeSeconds * (max - min) / 1000);
    }

    private static bool HasHistogram(RRSeries series) =>
        series.Beats >= LeastForHistogram && !Sample.IsConstant(series.Values);

    private static double? KubiosStress(RRSeries series, WarningList warnings)
    {
        const string Indices = "SnsIndex, or StressIndex by Kubios's convention";
        var longestRun = series
            .Runs(SeriesConversion.LongGap)
            .Max(run => series.Times[run.Start + run.Count - 1] - series.Times[run.Start]);
        if (longestRun * KubiosDetrending.Rate > SeriesConversion.LargestGrid)
        {
            warnings.AddRoutine("KubiosStress", $"No {Indices}: over 57 days are too long to detrend.");
            return null;
        }

        return warnings.ValueOrNull(KubiosIndices.StressIndex(series), Indices, "nothing varies but the trend");
    }

    /// <summary>SD1 as a percentage of SD1 + SD2, or NaN if the Poincaré plot is a single point.</summary>
    private static double Sd1Share(double[] earlier, double[] later, double[] changes)
    {
        if (changes.Length < 2)
        {
            return double.NaN;
        }

        var width = Sample.StandardDeviation(changes);
        var length = Sample.StandardDeviation(Sample.Of(earlier.Length, i => earlier[i] + later[i]));
        return width + length < RRSeries.NoChange ? double.NaN : 100 * width / (width + length);
    }

    private static void AddAutonomicIndices(
        TimeDomainResult result,
        double sd1Share,
        Lazy<double?> kubiosStress,
        WarningList warnings
    )
    {
        if (result.Population != Population.Adult)
        {
            warnings.AddRoutine("Autonomic", $"No PnsIndex or SnsIndex: their norms are for adults.");
            return;
        }

        if (double.IsNaN(sd1Share))
        {
            warnings.AddRoutine(
                "Autonomic",
                $"No PnsIndex or SnsIndex: they need three successive intervals that vary."
            );
            return;
        }

        result.PnsIndex = KubiosIndices.PnsIndex(result.MeanRR!.Value, result.Rmssd!.Value, sd1Share);
        if (!HasHistogram(result.Series))
        {
            warnings.AddRoutine("Autonomic", $"No SnsIndex: it needs {LeastForHistogram} intervals that vary.");
        }
        else if (kubiosStress.Value is { } stress)
        {
            result.SnsIndex = KubiosIndices.SnsIndex(result.MeanHR!.Value, Math.Sqrt(stress), sd1Share);
        }
    }

    /// <summary>The intervals, or a detrended series with their mean put back.</summary>
    public static double[] AroundTheirMean(RRSeries series)
    {
        var shift =
            series.Kind == SeriesKind.Detrended ? Sample.Mean(series.Intervals) - Sample.Mean(series.Values) : 0;
        return Array.ConvertAll(series.ToArray(), value => value + shift);
    }

    private static void AddPatterns(TimeDomainResult result, RRSeries series, WarningList warnings)
    {
        var (pip, ials, pss, pas) = BeatPatterns.Fragmentation(series);
        if (series.Beats - 2 * series.Gaps < LeastForPatterns || double.IsNaN(ials))
        {
            warnings.AddRoutine(
                "Patterns",
                $"No capacities or fragmentation: they need {LeastForPatterns} successive intervals that vary."
            );
            return;
        }

        result.Pip = pip;
        result.Ials = ials;
        result.Pss = pss;
        result.Pas = pas;
        result.DecelerationCapacity = warnings.ValueOrNull(
            BeatPatterns.Capacity(series, 1),
            "DecelerationCapacity",
            "no interval is up to 5% longer than the one before"
        );
        result.AccelerationCapacity = warnings.ValueOrNull(
            BeatPatterns.Capacity(series, -1),
            "AccelerationCapacity",
            "no interval is up to 5% shorter than the one before"
        );
    }
}
