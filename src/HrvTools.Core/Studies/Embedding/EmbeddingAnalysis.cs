using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Studies.Embedding;

/// <summary>
/// The lag after Fraser and Swinney (Phys Rev A 33:1134, 1986), and the dimension after Kennel et al. (Phys Rev A
/// 45:3403, 1992). The guards against chance and against smooth noise are our own. See docs/analyses.md.
/// </summary>
internal static class EmbeddingAnalysis
{
    private const string Method = "an embedding";
    private const int LeastPoints = 200;
    private const double VanishedPercent = 1;

    /// <summary>Surrogates must keep this many false neighbours, or their vanishing shows only smoothness.</summary>
    private const double LeastSurrogatePercent = 5;

    public static EmbeddingResult Analyze(RRSeries series, EmbeddingOptions options, Workers workers)
    {
        series.RequireBeats(LeastPoints + (long)options.MaxDimension * (options.Lag ?? 1), Method);
        series.RequireVariation(Method);
        var notes = new NoteList();
        var values = series.ToArray();
        var mostLag = Math.Min(options.MaxLag, (values.Length - LeastPoints / 2) / options.MaxDimension);
        var information = new MutualInformation(values, mostLag, workers);
        var isWhite = Array.TrueForAll(information.ByLag, information.IsChance);
        var lag = options.Lag ?? (isWhite ? null : information.FirstMinimum());
        var percents = Sample.Of(options.MaxDimension, i => FalseNeighbours.Percent(values, i + 1, lag ?? 1, workers));
        var dimension = Dimension(series, percents, lag ?? 1, notes, workers);
        if (lag is null && dimension is null)
        {
            notes.AddMissing("the mutual information has no clear minimum up to -MaxLag, as in noise", "Lag");
        }

        return new(series, notes, options, information.ByLag, percents)
        {
            // A map's mutual information fades with no minimum, and its lag is 1.
            Lag = lag ?? (dimension is null ? null : 1),
            Dimension = dimension,
            DvvDimension = DvvDimension(values, options, isWhite, notes, workers),
        };
    }

    private static int? Dimension(RRSeries series, double[] percents, int lag, NoteList notes, Workers workers)
    {
        if (series.ClockTicks().AreCoarse)
        {
            // On a staircase, equal neighbours stay equal, and so pass for true ones.
            notes.AddMissing(
                "many successive intervals are equal, and such coarse ticks make even noise look predictable",
                nameof(EmbeddingResult.Dimension)
            );
            return null;
        }

        var dimension = Array.FindIndex(percents, percent => percent <= VanishedPercent) + 1;
        var matched = MatchedEnds.Of(series.Values, dimension * lag + LeastPoints / 2).Values;
        bool KeepsFalse(double[] surrogate, int _) =>
            FalseNeighbours.Percent(surrogate, dimension, lag, workers) >= LeastSurrogatePercent;
        if (
            dimension > 0
            && new Iaaft(matched, workers).Map(2, SeededRandom.DefaultSeed, KeepsFalse).All(keeps => keeps)
        )
        {
            return dimension;
        }

        var reason =
            dimension == 0
                ? "false neighbours never vanish up to -MaxDimension, as is usual for noise, rounded values and hearts"
                : "false neighbours vanish no sooner than in linear noise with the same spectrum";
        notes.AddMissing(reason, nameof(EmbeddingResult.Dimension));
        return null;
    }

    private static int? DvvDimension(
        double[] values,
        EmbeddingOptions options,
        bool isWhite,
        NoteList notes,
        Workers workers
    )
    {
        if (isWhite)
        {
            notes.AddMissing("no dimension predicts white noise", nameof(EmbeddingResult.DvvDimension));
            return null;
        }

        DvvCurve Curve(int dimension) =>
            DvvKernel.Curve(values, new() { Dimension = dimension, Lag = options.Lag ?? 1 }, workers);
        return Enumerable.Range(1, options.MaxDimension).OrderBy(dimension => Curve(dimension).Least).First();
    }
}
