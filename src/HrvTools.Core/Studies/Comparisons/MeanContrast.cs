using HrvTools.Numerics;
using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>A two-sided test's outcome. NaN where the data cannot give one.</summary>
internal readonly record struct TestOutcome(double Statistic, double PValue, bool IsExact = false);

/// <summary>A difference of means with the standard error and degrees of freedom of its t distribution.</summary>
internal readonly record struct MeanContrast(double Difference, double StandardError, double DegreesOfFreedom)
{
    public static MeanContrast Paired(double[] changes) =>
        new(Sample.Mean(changes), Math.Sqrt(VarianceOf(changes) / changes.Length), changes.Length - 1);

    public static MeanContrast Student(double[] baseline, double[] group) =>
        new(
            Sample.Mean(group) - Sample.Mean(baseline),
            PooledDeviation(baseline, group) * Math.Sqrt(1.0 / baseline.Length + 1.0 / group.Length),
            baseline.Length + group.Length - 2
        );

    public static MeanContrast Welch(double[] baseline, double[] group)
    {
        double a = VarianceOf(baseline) / baseline.Length;
        double b = VarianceOf(group) / group.Length;
        return new(
            Sample.Mean(group) - Sample.Mean(baseline),
            Math.Sqrt(a + b),
            (a + b) * (a + b) / (a * a / (baseline.Length - 1) + b * b / (group.Length - 1))
        );
    }

    private static double PooledDeviation(double[] baseline, double[] group) =>
        Math.Sqrt((SquaresOf(baseline) + SquaresOf(group)) / (baseline.Length + group.Length - 2));

    /// <summary>
    /// Through the incomplete beta function, which unlike 1 - CDF keeps its digits far out in the tail.
    /// </summary>
    public static double PValueOfT(double t, double degreesOfFreedom) =>
        double.IsNaN(t) || degreesOfFreedom is not > 0
            ? double.NaN
            : SpecialFunctions.BetaRegularized(
                degreesOfFreedom / 2,
                0.5,
                degreesOfFreedom / (degreesOfFreedom + t * t)
            );

    public TestOutcome TTest() =>
        StandardError > 0
            ? new(Difference / StandardError, PValueOfT(Difference / StandardError, DegreesOfFreedom))
            : new(double.NaN, double.NaN);

    public double Margin(double level) =>
        StandardError > 0 ? StandardError * TQuantile.Central(level, DegreesOfFreedom) : double.NaN;

    private static double VarianceOf(double[] values) => SquaresOf(values) / (values.Length - 1);

    /// <summary>
    /// Rounding left over from equal values would otherwise pass for a tiny variance, and give a tiny p.
    /// </summary>
    private static double SquaresOf(double[] values) => Sample.IsConstant(values) ? 0 : Sample.SumOfSquares(values);
}
