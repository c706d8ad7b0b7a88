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

    /// <summary>With more ties than this share, a series is a staircase, which no surrogate imitates.</summary>
    private const double StaircaseShare = 0.5;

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

        var ticks = series.ClockTicks();
        if (ticks.TiedShare > StaircaseShare)
        {
            notes.Add(
                "Ties",
                "Most successive intervals are equal, so the DVV test's p may be far too small.",
                "DvvPValue"
            );
        }

        if (!options.KeepsEnds)
        {
            notes.AddDither(ticks, "DvvPValue");
        }

        var leastKept = options.Dimension * options.Lag + 2 * DvvKernel.LeastSet;
        var tested = options.KeepsEnds
            ? series.ToArray()
            : OpenedAtUsualPlace(
                MatchedEnds.Of(ticks.Dithered(series.Values, options.Seed), leastKept).Values,
                options
            );
        var isQuick = !options.KeepsEnds && Iaaft.MayBeQuick(series.Beats);
        var iaaft = new Iaaft(tested, workers, isQuick);
        DvvCurve Curve(double[] values) => DvvKernel.Curve(values, options, workers, isQuick);

        var own = DvvKernel.Curve(series.Values, options, workers);
        DvvCurve[] curves =
        [
            options.KeepsEnds ? own : Curve(tested),
            .. iaaft.Map(options.Surrogates, options.Seed, (values, _) => Curve(values)),
        ];
        var (error, pValue) = Compare(curves, options);
        if (!options.KeepsEnds && ticks.AreCoarse)
        {
            var fourier = workers.Map(options.Surrogates, i => Curve(iaaft.PhaseRandomised(options.Seed, i)));
            pValue = Math.Max(pValue, Compare([curves[0], .. fourier], options).PValue);
        }

        return new(series, notes, options, own, curves)
        {
            IsNonlinear = pValue <= options.SignificanceLevel,
            DvvPValue = pValue,
            DvvRmsError = error,
            MinTargetVariance = double.IsNaN(own.Least) ? throw NoSets(options) : own.Least,
            RobustTargetVariance = notes.ValueOrNull(
                own.RobustLeast,
                "at no radius do a tenth of the references have a set",
                "RobustTargetVariance"
            ),
        };
    }

    /// <summary>
    /// The first values are no targets, and a slow wanderer's ends lie unusually far from its mean. So the circle is
    /// opened where the values lie as far from it as usual.
    /// </summary>
    private static double[] OpenedAtUsualPlace(double[] circle, DvvOptions options)
    {
        var (centered, length, variance) = (
            Sample.Centered(circle),
            options.Dimension * options.Lag,
            Sample.Variance(circle)
        );
        var misfits = Sample.Of(circle.Length - length, at =>
            Math.Abs(Math.Pow(Sample.RootMeanSquare(centered.AsSpan(at, length)), 2) - variance)
        );
        var start = misfits[0] <= Sample.Median(misfits) ? 0 : Array.IndexOf(misfits, misfits.Min());
        return [.. circle.AsSpan(start), .. circle.AsSpan(0, start)];
    }

    /// <summary>How far the first curve lies from the mean of the others, and its rank by that among all.</summary>
    private static (double Error, double PValue) Compare(DvvCurve[] curves, DvvOptions options)
    {
        int[] shared =
        [
            .. Enumerable.Range(0, options.Radii).Where(radius => curves.All(curve => curve.Sets[radius] > 0)),
        ];
        var totals =
            shared.Length > 0
                ? Array.ConvertAll(shared, radius => curves.Sum(curve => curve.Variance[radius]))
                : throw NoSets(options);
        double DistanceFromOthers(DvvCurve curve) =>
            Sample.RootMeanSquare(
                Sample.Of(shared.Length, i =>
                    curve.Variance[shared[i]] - (totals[i] - curve.Variance[shared[i]]) / options.Surrogates
                )
            );
        var errors = Array.ConvertAll(curves, DistanceFromOthers);

        // A periodic series' surrogates are copies of it, and rounding must not rank equal curves.
        return (errors[0], errors.Count(error => error >= errors[0] - 1e-12) / (double)errors.Length);
    }

    private static HrvException NoSets(DvvOptions options) =>
        HrvError.TooShort.Because(
            $"It is too short for -Span {options.Span}: no radius gives a set of {DvvKernel.LeastSet} delay vectors."
        );
}
