using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Entropy;

/// <summary>Sample, approximate and multiscale entropy. See docs/indices.md.</summary>
internal static class EntropyAnalysis
{
    private const int LeastBeats = 50;
    private const int AdvisedBeats = 200;

    public static EntropyResult Analyze(RRSeries series, EntropyOptions options, Workers workers)
    {
        series.RequireBeats(LeastBeats, "entropy");
        series.RequireVariation("entropy");
        var warnings = series.Screen();
        if (series.Beats < AdvisedBeats)
        {
            warnings.AddRoutine("ShortForEntropy", $"Entropies of fewer than {AdvisedBeats} intervals are unsteady.");
        }

        // The tolerance stays that of the whole series at every scale, as in Costa's definition.
        var tolerance = options.Tolerance * Sample.StandardDeviation(series.Values);
        var approximate = 0.0;
        var byScale = Sample.Of(Math.Min(options.MaxScale, series.Beats / LeastBeats), index =>
        {
            var scale = index + 1;
            var coarse = Sample.Of(series.Beats / scale, i => Sample.Mean(series.Values.Slice(i * scale, scale)));
            var matches = new TemplateMatches(coarse, options.Dimension, tolerance, workers);
            if (index == 0)
            {
                approximate =
                    MeanLogShare(matches.Short) - MeanLogShare(matches.Long.AsSpan(0, matches.Long.Length - 1));
            }

            return SampleEntropy(matches);
        });

        return new(series, warnings, byScale)
        {
            SampEn = warnings.ValueOrNull(
                byScale[0],
                "SampEn",
                "no two stretches match; a larger -Tolerance or a longer series gives some"
            ),
            ApEn = approximate,
            MultiscaleIndex = warnings.ValueOrNull(
                byScale.Length == options.MaxScale ? byScale.Sum() : double.NaN,
                "MultiscaleIndex",
                Invariant($"it needs {LeastBeats * options.MaxScale} intervals, and matches at every scale")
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
