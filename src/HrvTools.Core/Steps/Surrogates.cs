using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Steps;

/// <summary>Series with the values of another in a random order.</summary>
internal static class Surrogates
{
    public static RRSeries[] Of(RRSeries series, SurrogateMethod method, int count, int seed, Workers workers)
    {
        RRSeries Numbered(double[] values, int index)
        {
            var step = Invariant(
                $"{(method == SurrogateMethod.Iaaft ? "IAAFT" : "shuffled")} surrogate {index + 1} (seed {seed})"
            );
            return Rebuilt(series, values, series.Info.After(step).WithTag(TagSet.Surrogate, index + 1));
        }

        return Map(series, method, count, seed, Numbered, workers);
    }

    public static T[] Map<T>(
        RRSeries series,
        SurrogateMethod method,
        int count,
        int seed,
        Func<double[], int, T> measure,
        Workers workers,
        bool isQuick = false
    )
    {
        series.RequireBeats(4, "a surrogate");
        series.RequireVariation("a surrogate");
        T Shuffled(int index)
        {
            var values = series.ToArray();
            new SeededRandom(seed, index + 1).Shuffle(values.AsSpan());
            return measure(values, index);
        }

        return method == SurrogateMethod.Iaaft
            ? new Iaaft(series.Values, workers, isQuick).Map(count, seed, measure)
            : workers.Map(count, Shuffled);
    }

    /// <summary>The series as its surrogates are: with no gaps and no labels, so that all are measured alike.</summary>
    public static RRSeries Comparable(RRSeries series, MatchedEnds tested)
    {
        var (start, values) = tested;
        var kept = values.Length < series.Beats ? series.Slice(start, values.Length, series.Info) : series;
        return Rebuilt(kept, values, series.Info);
    }

    public static RRSeries Rebuilt(RRSeries series, double[] values, RecordingInfo info)
    {
        var builder = Beats(series, values);
        var history = info.History with
        {
            Notes = [.. series.Notes.Select(note => note with { Stretch = null })],
            Edits = [],
            Removed = [.. series.Removed.ToArray().Select(_ => builder.Clock)],
        };

        // Its axis starts anew, and its beats no longer have to do with the markers.
        var rebuilt = builder.Build(
            info.With(history)
                .With(series.Clock with { Origin = series.Clock.Origin - series.TimeZero })
                .With(series.Source with { Markers = [], Heights = null, Belt = null })
        );
        rebuilt = rebuilt.With(rebuilt.Info, series.Frame with { Zero = null });
        return series.IsConverted ? rebuilt.WithValues(rebuilt.Info, series.Kind, values) : rebuilt;
    }

    /// <summary>Gaps and labels belonged to the beats' old places. The share corrected still holds.</summary>
    [MethodImpl(Simd.Hot)]
    private static SeriesBuilder Beats(RRSeries series, double[] values)
    {
        // A ramp or random phases must not make a wild series' interval negative.
        var shortest = Sample.Range(series.Intervals).Min / 2;
        var intervals = series.IsConverted ? series.Intervals : values;
        var builder = new SeriesBuilder();
        for (var i = 0; i < values.Length; i++)
        {
            builder.Add(Simd.Max(shortest, intervals[i]), new(Corrected: series.Mark(i).Corrected));
        }

        return builder;
    }
}
