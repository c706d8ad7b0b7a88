using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Confidence;

/// <summary>Gives indices an interval from their scatter over resampled recordings. See docs/statistics.md.</summary>
internal sealed class ConfidenceIntervals(
    RRSeries series,
    ConfidenceOptions options,
    string[] measurable,
    Workers workers
)
{
    private const int FewestBeats = 100;
    private const int FewBeats = 250;
    private const int MostBeats = 250_000;
    private const int FewestSegments = 10;
    private const double LongestSteadySeconds = 3600;
    private const double LeastShareOfDraws = 0.9;

    private readonly Dictionary<string, (Bootstrap Bootstrap, double[] Draws)> resampled = [];

    private LongMemory Memory => field ??= LongMemory.Of(series.Values, workers);

    /// <param name="series">The recording.</param>
    /// <param name="options">The indices and the level.</param>
    /// <param name="workers">The threads to use.</param>
    /// <param name="known">Results that were already computed with the same settings.</param>
    public static List<HrvConfidence> Of(
        RRSeries series,
        ConfidenceOptions options,
        Workers workers,
        IEnumerable<HrvResult>? known = null
    )
    {
        if (series.Beats > MostBeats)
        {
            throw HrvError.LimitExceeded.Because(
                $"Resampling takes at most {MostBeats} intervals, and it has {series.Beats}. "
                    + $"Take a steady stretch with Select-RRSeries or Split-RRSeries."
            );
        }

        var whole = new IndexMeasure(options.Indices, options.Measure).Whole(series, workers, known);
        string[] measurable =
        [
            .. options.Indices.Where(
                (index, i) => Portable.IsFinite(whole[i].Value) && IntervalRule.For(index) is not null
            ),
        ];
        return [.. options.Indices.Zip(whole, new ConfidenceIntervals(series, options, measurable, workers).Row)];
    }

    private HrvConfidence Row(string index, MeasuredIndex part)
    {
        var (value, notes) = (part.Value, part.Notes);
        HrvConfidence Without(string reason)
        {
            notes.AddRoutine("NoInterval", $"{index} has no interval: {reason}", index);
            return new(series, notes, index, options) { Value = Portable.Finite(value), WhyNoInterval = reason };
        }

        if (!Portable.IsFinite(value))
        {
            return Without(part.Reason ?? "it has no value.");
        }

        if (IntervalRule.For(index) is not { } rule)
        {
            return Without("resampling is not known to cover its true value as often as it should.");
        }

        if (series.Beats < FewestBeats)
        {
            return Without(Invariant($"resampling takes {FewestBeats} intervals."));
        }

        if (part.Result is ArdiResult { Segments: < FewestSegments })
        {
            return Without(Invariant($"under {FewestSegments} segments it moves in steps too coarse for one."));
        }

        // A mean that is less sure than one beat comes from the cap on the order, and not from so few beats.
        if (IntervalRule.Means.Contains(index) && series.Beats < FewBeats && Memory.MeanError(series.Beats) > 1)
        {
            return Without(
                Invariant($"under {FewBeats} intervals, a level that wanders so much cannot be told from a drift.")
            );
        }

        var (bootstrap, results) = Resampled(index);
        double[] draws = [.. results.Select(rule.Scaled).Where(Portable.IsFinite)];
        var centre = rule.Scaled(value);
        if (draws.Length < LeastShareOfDraws * bootstrap.Draws || !Portable.IsFinite(centre))
        {
            return Without("too many of the resampled recordings give it no value.");
        }

        if (Sample.IsConstant(draws))
        {
            return Without("it does not vary under resampling, so its scatter is unknown.");
        }

        NoteLength(notes);
        var half = Widened(index, value, bootstrap.HalfWidth(draws, options.Level), notes);
        return new(series, notes, index, options)
        {
            Value = value,
            Low = rule.Unscaled(centre - half),
            High = rule.Unscaled(centre + half),
            Method = bootstrap.Resampler.Name,
        };
    }

    private double Widened(string index, double value, double half, NoteList notes)
    {
        var isMean = IntervalRule.Means.Contains(index);
        if (!(isMean || IntervalRule.Widening(index) > 0) || !Memory.IsPresent)
        {
            return half;
        }

        notes.AddRoutine("LongMemory", $"The series has long memory, so the interval of {index} was widened.", index);
        var relativeDeviation = Sample.StandardDeviation(series.Intervals) / Sample.Mean(series.Intervals);
        var meanError = value * relativeDeviation * Memory.MeanError(series.Beats);
        return isMean
            ? Math.Max(half, TQuantile.Central(options.Level, series.Beats) * meanError)
            : half * (1 + IntervalRule.Widening(index) * Memory.Order);
    }

    private void NoteLength(NoteList notes)
    {
        if (series.Beats < FewBeats)
        {
            notes.Add("FewBeatsForInterval", $"Under {FewBeats} intervals, a confidence interval may be too narrow.");
        }
        else if (series.Kind != SeriesKind.Signal && series.Seconds > LongestSteadySeconds)
        {
            notes.Add(
                "LongForInterval",
                "A confidence interval assumes one steady state, which a recording of hours seldom is."
            );
        }
    }

    /// <summary>Indices that are resampled in the same way share their draws.</summary>
    private (Bootstrap, double[]) Resampled(string index)
    {
        if (!resampled.ContainsKey(index))
        {
            static HrvGroup Way(string one) => Bootstrap.WayOf(Analysis.Owner(one).Group);
            var bootstrap = Bootstrap.For(Way(index), series);
            var indices = Array.FindAll(measurable, other => Way(other) == Way(index));
            var measure = new IndexMeasure(indices, options.Measure);
            var draws = workers.Map(bootstrap.Draws, draw =>
                measure.Values(bootstrap.Resampler.Draw(new(options.Seed, draw)), workers)
            );
            for (var i = 0; i < indices.Length; i++)
            {
                resampled[indices[i]] = (bootstrap, Array.ConvertAll(draws, draw => draw[i]));
            }
        }

        return resampled[index];
    }
}
