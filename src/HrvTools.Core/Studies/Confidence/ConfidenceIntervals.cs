using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools.Studies.Confidence;

/// <summary>Gives indices an interval from their scatter over resampled recordings. See docs/confidence.md.</summary>
internal sealed class ConfidenceIntervals(RRSeries series, ConfidenceOptions options, Workers workers)
{
    private const int FewestBeats = 100;
    private const int FewBeats = 250;
    private const int FewestSegments = 10;
    private const double LongestSteadySeconds = 3600;
    private const double LeastShareOfDraws = 0.9;

    private readonly Dictionary<Analysis, (Bootstrap Bootstrap, Dictionary<string, double>[] Draws)> resampled = [];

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
        HrvGroup[] groups = [.. options.Indices.Select(index => Owner(index).Group)];
        var chosen = new MeasureOptions(groups) { Settings = options.Measure.Settings };
        var parts = MeasureResult.Of(series, chosen, workers, known).Parts.ToDictionary(part => part.Analysis);
        var intervals = new ConfidenceIntervals(series, options, workers);
        return [.. options.Indices.Select(index => intervals.Row(index, parts[Owner(index)]))];
    }

    public static Analysis Owner(string index) =>
        Analysis.All.First(analysis => analysis.Indices.Any(column => column.Name == index));

    private HrvConfidence Row(string index, MeasuredPart part)
    {
        var column = part.Analysis.Indices.First(candidate => candidate.Name == index);
        var value = ResultColumn.ToNumber(column.Read(part.Result));
        NoteList notes =
        [
            .. part.Result?.OwnNotes.Where(note =>
                note.Index == index || note is { Index: null } || (note.Id == Note.NoValue && !Portable.IsFinite(value))
            )
                ?? [],
        ];
        HrvConfidence Without(string reason)
        {
            notes.AddRoutine("NoInterval", $"{index} has no interval: {reason}", index);
            return new(series, notes, index, options)
            {
                Value = Portable.IsFinite(value) ? value : null,
                WhyNoInterval = reason,
            };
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

        var (bootstrap, results) = Resampled(part.Analysis);
        double[] draws = [.. results.Select(result => rule.Scaled(result[index])).Where(Portable.IsFinite)];
        var centre = rule.Scaled(value);
        if (draws.Length < LeastShareOfDraws * results.Length || !Portable.IsFinite(centre))
        {
            return Without("too many of the resampled recordings give it no value.");
        }

        if (Sample.IsConstant(draws))
        {
            return Without("it does not vary under resampling, so its scatter is unknown.");
        }

        NoteLength(notes);
        var half = bootstrap.HalfWidth(draws, options.Level);
        return new(series, notes, index, options)
        {
            Value = value,
            Low = rule.Unscaled(centre - half),
            High = rule.Unscaled(centre + half),
            Method = bootstrap.Resampler.Name,
        };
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

    /// <summary>Only the numbers are kept: a hundred results would each hold a whole series.</summary>
    private (Bootstrap, Dictionary<string, double>[]) Resampled(Analysis analysis)
    {
        if (!resampled.TryGetValue(analysis, out var found))
        {
            var bootstrap = Bootstrap.For(analysis.Group, series);
            var settings = options.Measure.For(analysis);

            // The least target variance is the series' own, and needs no surrogates.
            settings = settings is DvvOptions dvv ? dvv with { Surrogates = 1 } : settings;
            Dictionary<string, double> Indices(int draw)
            {
                var result = Attempt(settings, bootstrap.Resampler.Draw(new(options.Seed, draw)));
                return analysis.Indices.ToDictionary(
                    column => column.Name,
                    column => ResultColumn.ToNumber(column.Read(result))
                );
            }

            found = (bootstrap, workers.Map(bootstrap.Draws, Indices));
            resampled[analysis] = found;
        }

        return found;
    }

    private HrvResult? Attempt(AnalysisOptions settings, RRSeries draw)
    {
        try
        {
            return settings.Run(draw, workers);
        }
        catch (HrvException)
        {
            return null;
        }
    }
}
