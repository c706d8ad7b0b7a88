using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Entropy;

/// <summary>
/// Sample, approximate and multiscale entropy, after Richman and Moorman (Am J Physiol 278:H2039, 2000) and Costa et
/// al. (Phys Rev Lett 89:068102, 2002). Runs are joined across gaps. See docs/indices.md.
/// </summary>
internal static class EntropyAnalysis
{
    private const int LeastBeats = 50;
    private const int AdvisedBeats = 200;

    public static EntropyResult Analyze(RRSeries series, EntropyOptions options, Workers workers)
    {
        series.RequireBeats(LeastBeats, "entropy");
        series.RequireVariation("entropy");
        var notes = new NoteList();
        if (series.Beats < AdvisedBeats)
        {
            notes.Add(
                "ShortForEntropy",
                $"Entropies of fewer than {AdvisedBeats} intervals are biased. Take a longer stretch.",
                "SampEn",
                "ApEn"
            );
        }

        // The tolerance stays that of the whole series at every scale, as in Costa's definition.
        var tolerance = options.Tolerance * Sample.StandardDeviation(series.Values);
        var approximate = 0.0;
        var scales = options.WantsMoreThan("SampEn", "ApEn") ? options.MaxScale : 1;
        var byScale = Sample.Of(Math.Min(scales, series.Beats / LeastBeats), index =>
        {
            var scale = index + 1;
            var coarse =
                scale == 1
                    ? series.ToArray()
                    : Sample.Of(series.Beats / scale, i => Sample.Mean(series.Values.Slice(i * scale, scale)));
            var matches = new TemplateMatches(coarse, options.Dimension, tolerance, workers);
            if (index == 0 && options.WantsMoreThan("SampEn", "MultiscaleIndex"))
            {
                approximate =
                    MeanLogShare(matches.Short) - MeanLogShare(matches.Long.AsSpan(0, matches.Long.Length - 1));
            }

            return SampleEntropy(matches);
        });

        return new(series, notes, byScale)
        {
            SampEn = notes.ValueOrNull(
                byScale[0],
                "no two stretches match; a larger -Tolerance or a longer series gives some",
                "SampEn"
            ),
            ApEn = approximate,
            MultiscaleIndex = notes.ValueOrNull(
                byScale.Length == options.MaxScale ? byScale.Sum() : double.NaN,
                Invariant($"it needs {LeastBeats * options.MaxScale} intervals, and matches at every scale"),
                "MultiscaleIndex"
            ),
            Dimension = options.Dimension,
            Tolerance = options.Tolerance,
            MaxScale = options.MaxScale,
        };
    }

    /// <summary>
    /// Richman and Moorman count no stretch with itself, and leave out the last, which has no next value.
    /// </summary>
    private static double SampleEntropy(TemplateMatches matches)
    {
        long shorts = 0;
        long longs = 0;
        for (var i = 0; i < matches.Short.Length - 1; i++)
        {
            shorts = shorts + matches.Short[i] - 1;
            longs = longs + matches.Long[i] - 1;
        }

        return Math.Log((double)(shorts - (matches.Short[^1] - 1)) / longs);
    }

    private static double MeanLogShare(ReadOnlySpan<int> counts)
    {
        var sum = 0.0;
        foreach (var count in counts)
        {
            sum += Math.Log(count);
        }

        return sum / counts.Length - Math.Log(counts.Length);
    }
}
