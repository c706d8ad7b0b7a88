using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Recurrence;

/// <summary>
/// Recurrence quantification, after Webber and Zbilut (J Appl Physiol 76:965, 1994). The definitions and defaults are
/// Kubios's. See docs/analyses.md.
/// </summary>
internal static class RecurrenceAnalysis
{
    private const string Method = "recurrence analysis";
    private const int LeastPoints = 20;
    private const int ShortestLine = 2;

    public static RecurrenceResult Analyze(RRSeries series, RecurrenceOptions options, Workers workers)
    {
        series.RequireBeats(LeastPoints + (options.Dimension - 1L) * options.Lag, Method);
        series.RequireVariation(Method);
        var notes = new NoteList();
        if (series.Gaps > 0)
        {
            notes.AddRoutine("RecurrenceGaps", $"Recurrence joins the intervals across gaps, which can break lines.");
        }

        var points = new DelayVectors(series.ToArray(), options.Dimension, options.Lag);
        var radius = options.Radius ?? Math.Sqrt(options.Dimension);
        var distance = radius * Sample.StandardDeviation(series.Values);
        var runs = DiagonalLines.Count(points, distance, workers);
        var lengths = Enumerable
            .Range(0, runs.Length)
            .Where(length => length >= ShortestLine && runs[length] > 0)
            .ToList();
        double lines = lengths.Sum(length => runs[length]);
        double onLines = lengths.Sum(length => length * runs[length]);
        var matches = onLines + runs[1];
        if (lines == 0)
        {
            notes.Add(
                "NoLines",
                matches == 0
                    ? "No Determinism, MeanLine, LongestLine or LineEntropy: nothing matches. Try a larger -Radius."
                    : "No MeanLine, LongestLine or LineEntropy: no two matches form a line. Try a larger -Radius."
            );
        }

        double Information(int length) => runs[length] / lines * Math.Log(lines / runs[length]);
        return new(series, notes, new(points, distance))
        {
            // The matrix is symmetric, and only one half was counted.
            RecurrenceRate = 100 * 2 * matches / points.Count / points.Count,
            Determinism = matches > 0 ? 100 * onLines / matches : null,
            MeanLine = lines > 0 ? onLines / lines : null,
            LongestLine = lines > 0 ? lengths[^1] : null,
            LineEntropy = lines > 0 ? lengths.Sum(Information) : null,
            Dimension = options.Dimension,
            Lag = options.Lag,
            Radius = radius,
        };
    }
}
