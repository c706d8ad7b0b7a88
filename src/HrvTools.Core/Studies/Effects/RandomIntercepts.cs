using HrvTools.Numerics;
using HrvTools.Studies.Comparisons;
using MathNet.Numerics.LinearAlgebra;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace HrvTools.Studies.Effects;

/// <summary>
/// A linear model with one random intercept a subject, fitted by REML, with Satterthwaite's degrees of freedom. All
/// depends on the ratio of the subjects' variance to the residual one, through a few sums of products of the rows.
/// </summary>
internal sealed class RandomIntercepts
{
    private const double LeastLogRatio = -20;
    private const double MostLogRatio = 24;
    private const double LogRatioStep = 0.5;

    /// <summary>What a column may keep of its squares, after the others, and still be only rounding.</summary>
    private const double Rounding = 1e-11;

    private readonly int width;
    private readonly int freedom;
    private readonly Matrix within;

    /// <summary>The products of subjects' means, summed over those who have the same number of rows.</summary>
    private readonly (int Rows, int Subjects, Matrix Products)[] between;
    private readonly Fit fit;

    /// <param name="subjects">Each one's rows: the columns of the design, and then the value.</param>
    public RandomIntercepts(List<double[][]> subjects)
    {
        width = subjects[0][0].Length - 1;
        freedom = subjects.Sum(rows => rows.Length) - width;
        var means = subjects.ConvertAll(Mean);
        within = Within(subjects);
        between =
        [
            .. means
                .Select((mean, s) => (Mean: mean, Rows: subjects[s].Length))
                .GroupBy(one => one.Rows, one => one.Mean)
                .Select(same => (same.Key, same.Count(), same.Key * Products(same))),
        ];
        var total = Weighted(0, 0);
        if (Rank(total, width, total) < width)
        {
            throw HrvError.InvalidInput.Because(
                "A covariate is constant, or follows from the factors or the other covariates. Leave it out."
            );
        }

        // The subjects' variance needs subjects to spare, and the residual one needs rows to spare.
        var varying = Rank(within, width, total);
        HasRepeats = subjects.Exists(rows => rows.Length > 1);
        if (
            subjects.Count <= width - varying
            || Rank(HasRepeats ? within : total, width + 1, total) == (HasRepeats ? varying : width)
        )
        {
            throw HrvError.TooFewGroups.Because(
                "The model leaves no error to test against: the subjects or their rows are too few, or do not vary."
            );
        }

        fit = new(this, HasRepeats ? BestRatio() : 0);
    }

    /// <summary>Without them this is an ordinary analysis of covariance.</summary>
    public bool HasRepeats { get; }

    public double ResidualSd => Math.Sqrt(fit.Variance);

    public double SubjectSd => Math.Sqrt(fit.Variance * fit.Ratio);

    public MeanContrast Estimate(Vector<double> weights)
    {
        var spread = fit.Inverse * weights;
        var scale = weights * spread;

        // The relative change of the contrast's variance with the ratio, and how sure the two variances are.
        var slope = -(spread * (fit.Slope * spread)) / scale;
        var sureness = fit.Curvature * freedom - fit.Cross * fit.Cross;
        var satterthwaite =
            fit.Ratio == 0 ? freedom : sureness / (slope * slope * freedom - 2 * slope * fit.Cross + fit.Curvature);
        return new(weights * fit.Coefficients, Math.Sqrt(fit.Variance * scale), satterthwaite);
    }

    /// <summary>Tests several contrasts together, through uncorrelated ones, as Fai and Cornelius do.</summary>
    public (double F, double Df2) Test(Matrix contrasts)
    {
        var axes = (contrasts * fit.Inverse).TransposeAndMultiply(contrasts).Evd(Symmetricity.Symmetric).EigenVectors;
        var parts = axes.TransposeThisAndMultiply(contrasts).EnumerateRows().Select(Estimate).ToList();
        var own = parts.ConvertAll(part => part.DegreesOfFreedom);
        var expected = own.Sum(one => one / (one - 2));
        var pooled =
            own.Max() - own.Min() < 1e-8 ? own[0]
            : own.Min() <= 2 ? 2
            : 2 * expected / (expected - own.Count);
        return (parts.Average(part => Math.Pow(part.Difference / part.StandardError, 2)), pooled);
    }

    /// <summary>
    /// The p-value of the F test that parts of the subjects' rows need intercepts of their own. NaN if there is none.
    /// </summary>
    public double TestParts(List<double[][]> parts)
    {
        var total = Weighted(0, 0);
        (double Squares, int Freedom) Error(Matrix products, int intercepts)
        {
            var (rest, rank) = Eliminate(products, width, total);
            return (Math.Max(0, rest[width, width]), freedom + width - intercepts - rank);
        }

        var (whole, parted) = (Error(within, between.Sum(size => size.Subjects)), Error(Within(parts), parts.Count));
        var spent = whole.Freedom - parted.Freedom;
        var f = Math.Max(0, whole.Squares - parted.Squares) / spent / (parted.Squares / parted.Freedom);
        return spent > 0 && parted.Freedom > 0 ? Anova.UpperTail(f, spent, parted.Freedom) : double.NaN;
    }

    private static double[] Mean(double[][] rows) => Sample.Of(rows[0].Length, j => rows.Average(row => row[j]));

    /// <summary>The products of the rows about the means of their own sets.</summary>
    private static Matrix Within(List<double[][]> sets) =>
        Products(
            from rows in sets
            let mean = Mean(rows)
            from row in rows
            select Sample.Of(row.Length, j => row[j] - mean[j])
        );

    private static Matrix Products(IEnumerable<double[]> rows)
    {
        var table = Matrix.Build.DenseOfRowArrays(rows);
        return table.TransposeThisAndMultiply(table);
    }

    /// <summary>How many of the first columns add something to those before them.</summary>
    private static int Rank(Matrix products, int columns, Matrix scale) => Eliminate(products, columns, scale).Rank;

    /// <summary>What is left of the products when the first columns are regressed out.</summary>
    private static (Matrix Left, int Rank) Eliminate(Matrix products, int columns, Matrix scale)
    {
        var (rest, rank) = (products.Clone(), 0);
        for (var j = 0; j < columns; j++)
        {
            if (rest[j, j] > Rounding * scale[j, j])
            {
                rest -= rest.Column(j).OuterProduct(rest.Row(j) / rest[j, j]);
                rank++;
            }
        }

        return (rest, rank);
    }

    /// <summary>The products as least squares weighs them at a ratio, or their first or second derivative.</summary>
    private Matrix Weighted(double ratio, int derivative) =>
        between.Aggregate(derivative == 0 ? within : 0 * within, (sum, size) =>
            sum
            + size.Products
                * (derivative == 2 ? 2 : 1)
                * (Math.Pow(-size.Rows, derivative) / Math.Pow(1 + size.Rows * ratio, derivative + 1))
        );

    /// <summary>The deviance may have two dips, so a scan comes before the root of its slope is sought.</summary>
    private double BestRatio()
    {
        var best = Sample
            .Of((int)((MostLogRatio - LeastLogRatio) / LogRatioStep), i => LeastLogRatio + i * LogRatioStep)
            .OrderBy(at => new Fit(this, Math.Exp(at)).Deviance)
            .First();
        var (low, high) = (best - LogRatioStep, best + LogRatioStep);
        while (high - low > 1e-11)
        {
            var middle = (low + high) / 2;
            (low, high) = new Fit(this, Math.Exp(middle)).Gradient < 0 ? (middle, high) : (low, middle);
        }

        return low < LeastLogRatio + 4 && new Fit(this, 0).Gradient >= 0 ? 0 : Math.Exp(low);
    }

    /// <summary>The best coefficients at one ratio, with the REML deviance and its derivatives there.</summary>
    private sealed class Fit
    {
        public Fit(RandomIntercepts model, double ratio)
        {
            var p = model.width;
            Matrix OfDesign(Matrix all) => all.SubMatrix(0, p, 0, p);
            var (products, first, second) = (
                model.Weighted(ratio, 0),
                model.Weighted(ratio, 1),
                model.Weighted(ratio, 2)
            );
            var cholesky = OfDesign(products).Cholesky();
            (Ratio, Inverse, Slope) = (ratio, cholesky.Solve(Matrix.Build.DenseIdentity(p)), OfDesign(first));
            Coefficients = Inverse * products.Column(p, 0, p);
            var residual = Vector<double>.Build.Dense([.. -Coefficients, 1]);
            Variance = residual * (products * residual) / model.freedom;

            var (pull, turn) = ((first * residual).SubVector(0, p), Inverse * Slope);
            double OverSubjects(Func<double, double> term) =>
                model.between.Sum(size => size.Subjects * term(size.Rows));
            Cross = -(residual * (first * residual)) / Variance;
            Deviance =
                OverSubjects(n => Math.Log(1 + n * ratio))
                + cholesky.DeterminantLn
                + model.freedom * Math.Log(Variance);
            Gradient = OverSubjects(n => n / (1 + n * ratio)) + turn.Trace() - Cross;
            Curvature =
                -OverSubjects(n => Math.Pow(n / (1 + n * ratio), 2))
                + (Inverse * OfDesign(second) - turn * turn).Trace()
                + (residual * (second * residual) - 2 * (pull * (Inverse * pull))) / Variance;
        }

        public double Ratio { get; }

        public double Variance { get; }

        public Vector<double> Coefficients { get; }

        /// <summary>The coefficients' covariance, over the residual variance.</summary>
        public Matrix Inverse { get; }

        /// <summary>The derivative of the design's weighted products.</summary>
        public Matrix Slope { get; }

        public double Deviance { get; }

        public double Gradient { get; }

        public double Curvature { get; }

        /// <summary>The second derivative by the ratio and the logarithm of the variance.</summary>
        public double Cross { get; }
    }
}
