using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// The delay vector variance test, after Gautama et al. (Physica D 190:167, 2004). At most 2,000 vectors are
/// references, and the ends are matched first. The grid of radii and RobustTargetVariance are our own. See
/// docs/methods/nonlinearity.md.
/// </summary>
internal static class NonlinearityAnalysis
{
    private const int LeastVectors = 100;
    private const int AdvisedBeats = 1000;

    public static NonlinearityResult Analyze(RRSeries series, DvvOptions options, Workers workers)
    {
        series.RequireBeats(LeastVectors + (long)options.Dimension * options.Lag, "the DVV test");
        series.RequireVariation("the DVV test");
        var notes = new NoteList();
        if (series.Beats < AdvisedBeats)
        {
            notes.AddRoutine(
                "ShortForDvv",
                $"The DVV test's authors ask for more than {AdvisedBeats} intervals, "
                    + $"and there are {series.Beats}. Compare only series of equal length.",
                "DvvPValue"
            );
        }

        var (own, curves) = Curves(series, options, workers);
        int[] shared =
        [
            .. Enumerable.Range(0, options.Radii).Where(radius => curves.All(curve => curve.Sets[radius] > 0)),
        ];
        if (shared.Length == 0 || double.IsNaN(own.Least))
        {
            throw HrvError.TooShort.Because(
                $"It is too short for -Span {options.Span}: "
                    + $"no radius gives a set of {DvvKernel.LeastSet} delay vectors."
            );
        }

        var totals = Array.ConvertAll(shared, radius => curves.Sum(curve => curve.Variance[radius]));
        double DistanceFromOthers(DvvCurve curve) =>
            Sample.RootMeanSquare(
                Sample.Of(shared.Length, i =>
                    curve.Variance[shared[i]] - (totals[i] - curve.Variance[shared[i]]) / options.Surrogates
                )
            );
        var errors = Array.ConvertAll(curves, DistanceFromOthers);

        // A periodic series' surrogates are copies of it, and rounding must not rank equal curves.
        var pValue = errors.Count(error => error >= errors[0] - 1e-12) / (double)errors.Length;
        return new(series, notes, options, own, curves)
        {
            IsNonlinear = pValue <= options.SignificanceLevel,
            DvvPValue = pValue,
            DvvRmsError = errors[0],
            MinTargetVariance = own.Least,
            RobustTargetVariance = notes.ValueOrNull(
                own.RobustLeast,
                "at no radius do a tenth of the references have a set",
                "RobustTargetVariance"
            ),
        };
    }

    /// <summary>
    /// The first values are no targets, and a slow wanderer's ends lie unusually far from its mean. So the circle is
    /// opened at another place, as a surrogate's is.
    /// </summary>
    private static double[] HalfTurned(double[] circle) =>
        [.. circle.Skip(circle.Length / 2), .. circle.Take(circle.Length / 2)];

    /// <summary>The curve of the whole series, and those that are compared: the series' and the surrogates'.</summary>
    private static (DvvCurve Whole, DvvCurve[] Compared) Curves(RRSeries series, DvvOptions options, Workers workers)
    {
        DvvCurve Of(ReadOnlySpan<double> values) => DvvKernel.Curve(values, options, workers);
        var leastKept = options.Dimension * options.Lag + 2 * DvvKernel.LeastSet;
        var tested = options.KeepsEnds ? series.ToArray() : HalfTurned(MatchedEnds.Of(series.Values, leastKept).Values);
        var surrogates = new Iaaft(tested, workers).Map(options.Surrogates, options.Seed, (values, _) => Of(values));
        var whole = Of(series.Values);
        return (whole, [options.KeepsEnds ? whole : Of(tested), .. surrogates]);
    }
}
