using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Studies.Effects;

/// <summary>
/// Analysis of variance with type III sums of squares. Subjects' means carry the effect between subjects, and their
/// profiles, which are their values less that mean, carry the effects within them.
/// </summary>
internal static class Anova
{
    /// <summary>Residuals below this share of the values are rounding, and must not pass for a tiny error.</summary>
    private const double Rounding = 1e-12;

    public static IEnumerable<EffectOutcome> Test(Design design)
    {
        var (within, between) = (design.Options.Within, design.Options.Between);
        var groups = design.Groups.Length;
        var errorFreedom = design.Subjects.Length - groups;
        var noError = Rounding * Rounding * design.Subjects.Sum(values => Sample.SumOfProducts(values, values));
        EffectOutcome FTest(string effect, double squares, Stratum stratum, double df1, double df2, double? epsilon)
        {
            var error = stratum.ErrorSquares > noError ? stratum.ErrorSquares : double.NaN;
            var f = squares / df1 / (error / df2);
            var correction = epsilon is { } known && !double.IsNaN(f) ? known : 1;
            return new(effect, f, correction * df1, UpperTail(f, correction * df1, correction * df2))
            {
                Df2 = correction * df2,
                Epsilon = double.IsNaN(f) ? null : epsilon,
                UncorrectedPValue = UpperTail(f, df1, df2),
                EffectSize = squares / (squares + error),
                EffectSizeMeasure = "PartialEtaSquared",
            };
        }

        if (between is not null)
        {
            var means = new Stratum(design, values => [Sample.Mean(values)]);
            yield return FTest(between, means.GroupSquares, means, groups - 1, errorFreedom, null);
        }

        if (within is null)
        {
            yield break;
        }

        var profiles = new Stratum(design, values => Sample.Centered(values));
        var contrasts = design.Conditions.Length - 1;
        var epsilon = GreenhouseGeisser(profiles.Residuals, contrasts);
        var df2 = (double)contrasts * errorFreedom;
        yield return FTest(within, profiles.MeanSquares, profiles, contrasts, df2, epsilon);
        if (between is not null)
        {
            var df1 = contrasts * (groups - 1);
            yield return FTest($"{between}:{within}", profiles.GroupSquares, profiles, df1, df2, epsilon);
        }
    }

    /// <summary>From the profiles' covariance, pooled over the groups.</summary>
    private static double GreenhouseGeisser(double[][] residuals, int contrasts)
    {
        var columns = Enumerable
            .Range(0, contrasts + 1)
            .Select(j => Array.ConvertAll(residuals, row => row[j]))
            .ToList();
        var trace = columns.Sum(column => Sample.SumOfProducts(column, column));
        var spread = columns.Sum(one => columns.Sum(other => Math.Pow(Sample.SumOfProducts(one, other) / trace, 2)));
        return contrasts == 1 ? 1 : Math.Min(1, 1 / (contrasts * spread));
    }

    public static double UpperTail(double f, double df1, double df2) =>
        double.IsNaN(f) ? double.NaN : SpecialFunctions.BetaRegularized(df2 / 2, df1 / 2, df2 / (df2 + df1 * f));

    /// <summary>The sums of squares of some scores of each subject, summed over the scores.</summary>
    private sealed class Stratum
    {
        public Stratum(Design design, Converter<double[], double[]> scoresOf)
        {
            var groups = Array.ConvertAll(design.Groups, group => Array.ConvertAll(group.Subjects, scoresOf));
            var means = Array.ConvertAll(groups, MeanOf);
            var weightedMean = MeanOf([.. groups.SelectMany(group => group)]);
            Residuals = [.. groups.SelectMany((group, g) => group.Select(scores => Less(scores, means[g])))];
            ErrorSquares = Residuals.Sum(Squares);
            GroupSquares = groups.Select((group, g) => group.Length * Squares(Less(means[g], weightedMean))).Sum();

            // Type III: each group counts alike, whatever its size.
            MeanSquares =
                Squares(MeanOf(means)) * groups.Length * groups.Length / groups.Sum(group => 1.0 / group.Length);
        }

        public double[][] Residuals { get; }

        public double ErrorSquares { get; }

        /// <summary>Of the differences between the groups.</summary>
        public double GroupSquares { get; }

        /// <summary>Of the distance from zero of the mean of the groups' means.</summary>
        public double MeanSquares { get; }

        private static double[] MeanOf(double[][] rows) => Sample.Of(rows[0].Length, j => rows.Average(row => row[j]));

        private static double[] Less(double[] values, double[] mean) =>
            Sample.Of(values.Length, j => values[j] - mean[j]);

        private static double Squares(double[] values) => Sample.SumOfProducts(values, values);
    }
}
