using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Steps;

namespace HrvTools.Analyses.TimeDomain;

/// <summary>
/// The time-domain and geometric indices, after the Task Force (Circulation 93:1043, 1996). No difference crosses a
/// gap, and a segment of SDANN needs beats in half of its time. See docs/indices.md.
/// </summary>
internal static class TimeDomainAnalysis
{
    private const double SegmentSeconds = 300;
    private const int LeastForHistogram = 50;
    private const int LeastForPatterns = 20;
    private const int WorthThreads = 10_000;

    private static readonly string[] Geometric = ["TriangularIndex", "Tinn", "StressIndex"];
    private static readonly string[] Patterns =
    [
        "DecelerationCapacity",
        "AccelerationCapacity",
        "Pip",
        "Ials",
        "Pss",
        "Pas",
    ];

    public static TimeDomainResult Analyze(RRSeries series, TimeDomainOptions options, Workers workers)
    {
        series.RequireMilliseconds("the time domain");
        series.RequireBeats(2, "the time domain");
        var notes = new NoteList();
        using Scratch differences = new(series.Beats - 1 - series.Gaps),
            sums = new(differences.Span.Length);
        var changes = differences.Span;
        Pair(series, changes, sums.Span);
        var result = new TimeDomainResult(series, notes)
        {
            HeartRateBeats = options.HeartRateBeats,
            Convention = options.Convention,
            PnnThreshold = options.PnnThreshold ?? PopulationProfile.Of(series.Population).PnnThreshold,
            Sdnn = Sample.StandardDeviation(series.Values),
            Rmssd = notes.ValueOrNull(
                Sample.RootMeanSquare(changes),
                "no two intervals follow each other without a gap",
                "Rmssd",
                "Pnn50"
            ),
            Sdsd = notes.ValueOrNull(
                changes.Length > 1 ? Sample.StandardDeviation(changes) : double.NaN,
                "it needs two successive differences",
                "Sdsd"
            ),
        };
        if (series.Kind == SeriesKind.Derived)
        {
            notes.AddRoutine("Derived", $"These values are not intervals, so only Sdnn, Rmssd and Sdsd are given.");
            return result;
        }

        if (changes.Length > 0)
        {
            result.Nn50 = CountBeyond(changes, 50);
            result.Pnn50 = 100.0 * result.Nn50 / changes.Length;
            result.PnnX = 100.0 * CountBeyond(changes, result.PnnThreshold) / changes.Length;
            result.LnRmssd = notes.ValueOrNull(Math.Log(result.Rmssd!.Value), "the interval never changes", "LnRmssd");
        }

        if (options.WantsMoreThan("MeanRR", "MeanHR", "Sdnn", "Rmssd", "LnRmssd", "Sdsd", "Nn50", "Pnn50", "PnnX"))
        {
            AddRest(result, Sd1Share(changes, sums.Span), workers);
        }

        return result;
    }

    private static void AddRest(TimeDomainResult result, double sd1Share, Workers workers)
    {
        var (series, notes) = (result.Series, result.OwnNotes);
        var isKubios = result.Convention == HrvConvention.Kubios;
        var needsStress = HasHistogram(series) && (isKubios || series.Population == Population.Adult);
        var stress = double.NaN;

        // Kubios's detrending takes as long as all the rest.
        Action[] parts =
        [
            () => stress = needsStress && !IsTooLongToDetrend(series) ? KubiosIndices.StressIndex(series) : double.NaN,
            () =>
            {
                AddHeartRates(result, series, result.HeartRateBeats, notes);
                AddSegments(result, series, notes);
                AddGeometry(result);
                AddPatterns(result, series.AsRecorded(), notes);
            },
        ];
        workers.For(parts.Length, part => parts[part](), worthThreads: series.Beats >= WorthThreads);
        var reason = IsTooLongToDetrend(series)
            ? "over 57 days are too long to detrend"
            : "nothing varies but the trend";
        var known = needsStress
            ? notes.ValueOrNull(stress, reason, isKubios ? ["SnsIndex", "StressIndex"] : ["SnsIndex"])
            : null;
        result.StressIndex = isKubios ? known : result.StressIndex;
        AddAutonomicIndices(result, sd1Share, known);
    }

    /// <summary>The difference and the sum of each value and the next, where no gap parts them.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Pair(RRSeries series, Span<double> changes, Span<double> sums)
    {
        var at = 0;
        var values = series.Values;
        foreach (var (start, count) in series.Runs())
        {
            for (var i = start + 1; i < start + count; i++, at++)
            {
                (changes[at], sums[at]) = (values[i] - values[i - 1], values[i] + values[i - 1]);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static int CountBeyond(ReadOnlySpan<double> changes, double threshold)
    {
        var count = 0;
        foreach (var change in changes)
        {
            count += Math.Abs(change) > threshold + RRSeries.NoChange ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Simd.Hot)]
    private static void AddHeartRates(TimeDomainResult result, RRSeries series, int beats, NoteList notes)
    {
        double shortest = double.PositiveInfinity;
        double longest = 0;
        var intervals = series.Intervals;
        foreach (var (start, count) in series.Runs())
        {
            for (var i = start; i + beats <= start + count; i++)
            {
                var mean = beats == 1 ? intervals[i] : Sample.Mean(intervals.Slice(i, beats));
                (shortest, longest) = (mean < shortest ? mean : shortest, mean > longest ? mean : longest);
            }
        }

        result.MinHR = notes.ValueOrNull(60000 / longest, Invariant($"no run has {beats} intervals"), "MinHR", "MaxHR");
        result.MaxHR = result.MinHR is null ? null : 60000 / shortest;
    }

    /// <summary>Whole five-minute segments, of which at least half must be there.</summary>
    private static void AddSegments(TimeDomainResult result, RRSeries series, NoteList notes)
    {
        var segments = !SeriesSelection.Lasts(series, 2 * SegmentSeconds)
            ? []
            : SeriesSelection
                .SplitByTime(series, SegmentSeconds, SegmentSeconds, includePartial: false, [])
                .Where(segment => segment.Beats > 1 && Sample.Sum(segment.Intervals) / 1000 >= SegmentSeconds / 2)
                .ToList();
        result.Sdann = notes.ValueOrNull(
            segments.Count > 1
                ? Sample.StandardDeviation([.. segments.Select(segment => Sample.Mean(segment.Intervals))])
                : double.NaN,
            "they need two whole five-minute segments",
            "Sdann",
            "SdnnIndex"
        );
        result.SdnnIndex = result.Sdann is null
            ? null
            : segments.Average(segment => Sample.StandardDeviation(segment.Values));
    }

    private static void AddGeometry(TimeDomainResult result)
    {
        var (series, notes) = (result.Series, result.OwnNotes);
        if (!HasHistogram(series))
        {
            notes.AddMissing($"a histogram needs {LeastForHistogram} intervals that vary", Geometric);
            return;
        }

        if (series.Population is Population.Rabbit or Population.Mouse or Population.Rat)
        {
            notes.Add(
                "Bins",
                "The geometric indices keep their human bins, which are too wide for this heart.",
                Geometric
            );
        }

        var intervals = AroundTheirMean(series);
        if (result.Convention == HrvConvention.Kubios)
        {
            result.TriangularIndex = KubiosIndices.TriangularIndex(intervals);
            result.Tinn = notes.ValueOrNull(KubiosIndices.Tinn(intervals), "the histogram has no peak", "Tinn");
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

    private static bool IsTooLongToDetrend(RRSeries series) =>
        series
            .Runs(SeriesConversion.LongGap)
            .Max(run => series.Times[run.Start + run.Count - 1] - series.Times[run.Start]) * KubiosDetrending.Rate
        > SeriesConversion.LargestGrid;

    /// <summary>SD1 as a percentage of SD1 + SD2, or NaN if the Poincaré plot is a single point.</summary>
    private static double Sd1Share(ReadOnlySpan<double> changes, ReadOnlySpan<double> sums)
    {
        if (changes.Length < 2)
        {
            return double.NaN;
        }

        var width = Sample.StandardDeviation(changes);
        var length = Sample.StandardDeviation(sums);
        return width + length < RRSeries.NoChange ? double.NaN : 100 * width / (width + length);
    }

    private static void AddAutonomicIndices(TimeDomainResult result, double sd1Share, double? kubiosStress)
    {
        var isAdult = result.Population == Population.Adult;
        if (!isAdult || double.IsNaN(sd1Share))
        {
            var reason = isAdult ? "they need three successive intervals that vary" : "their norms are for adults";
            result.OwnNotes.AddMissing(reason, "PnsIndex", "SnsIndex");
            return;
        }

        result.PnsIndex = KubiosIndices.PnsIndex(result.MeanRR!.Value, result.Rmssd!.Value, sd1Share);
        if (!HasHistogram(result.Series))
        {
            result.OwnNotes.AddMissing($"it needs {LeastForHistogram} intervals that vary", "SnsIndex");
        }
        else if (kubiosStress is { } stress)
        {
            result.SnsIndex = KubiosIndices.SnsIndex(result.MeanHR!.Value, Math.Sqrt(stress), sd1Share);
        }
    }

    /// <summary>The intervals, or a detrended series with their mean put back.</summary>
    public static ReadOnlySpan<double> AroundTheirMean(RRSeries series)
    {
        var shift =
            series.Kind == SeriesKind.Detrended ? Sample.Mean(series.Intervals) - Sample.Mean(series.Values) : 0;
        return shift == 0 ? series.Values : Array.ConvertAll(series.ToArray(), value => value + shift);
    }

    private static void AddPatterns(TimeDomainResult result, RRSeries series, NoteList notes)
    {
        var (pip, ials, pss, pas) = BeatPatterns.Fragmentation(series);
        if (series.Beats - 2 * series.Gaps < LeastForPatterns || double.IsNaN(ials))
        {
            notes.AddMissing($"they need {LeastForPatterns} successive intervals that vary", Patterns);
            return;
        }

        result.Pip = pip;
        result.Ials = ials;
        result.Pss = pss;
        result.Pas = pas;
        result.DecelerationCapacity = notes.ValueOrNull(
            BeatPatterns.Capacity(series, 1),
            "no interval is up to 5% longer than the one before",
            "DecelerationCapacity"
        );
        result.AccelerationCapacity = notes.ValueOrNull(
            BeatPatterns.Capacity(series, -1),
            "no interval is up to 5% shorter than the one before",
            "AccelerationCapacity"
        );
    }
}
