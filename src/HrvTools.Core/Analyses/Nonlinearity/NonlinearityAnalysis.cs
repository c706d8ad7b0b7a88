using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Nonlinearity;

/// <summary>
/// The delay vector variance test, after Gautama et al. (Physica D 190:167, 2004). At most 2,000 vectors are
/// references. The grid of radii and RobustTargetVariance are our own. See docs/methods/nonlinearity.md.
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

        var curves = Curves(series, options, workers);
        var own = curves[0];
        int[] shared =
        [
            .. Enumerable.Range(0, options.Radii).Where(radius => curves.All(curve => curve.Sets[radius] > 0)),
        ];
        if (shared.Length == 0)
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
        var robust = own
            .Variance.Where((_, radius) => own.Sets[radius] * 10 >= own.References)
            .DefaultIfEmpty(double.NaN)
            .Min();
        return new(series, notes, options, curves)
        {
            IsNonlinear = pValue <= options.SignificanceLevel,
            DvvPValue = pValue,
            DvvRmsError = errors[0],
            MinTargetVariance = own.Variance.Where(Portable.IsFinite).Min(),
            RobustTargetVariance = notes.ValueOrNull(
                robust,
                "at no radius do a tenth of the references have a set",
                "RobustTargetVariance"
            ),
        };
    }

    /// <summary>
    /// The series' curve, then the surrogates'. A surrogate is dropped as soon as its curve is known.
    /// </summary>
    private static DvvCurve[] Curves(RRSeries series, DvvOptions options, Workers workers)
    {
        var iaaft = new Iaaft(series.Values, workers);
        var curves = new DvvCurve[options.Surrogates + 1];
        var pairs = (options.Surrogates + 1) / 2;
        workers.For(pairs + 1, pair =>
        {
            if (pair == pairs)
            {
                curves[0] = DvvKernel.Curve(series.Values, options, workers);
                return;
            }

            var surrogates = iaaft.Pair(options.Seed, pair);
            for (var i = 0; i < 2 && 2 * pair + i < options.Surrogates; i++)
            {
                curves[1 + 2 * pair + i] = DvvKernel.Curve(surrogates[i], options, workers);
            }
        });
        return curves;
    }
}
