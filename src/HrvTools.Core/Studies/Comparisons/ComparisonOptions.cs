using HrvTools.Numerics;

namespace HrvTools.Studies.Comparisons;

internal sealed record ComparisonOptions(string GroupBy, string? PairBy = null, string? Baseline = null)
{
    public const double DefaultConfidence = 0.95;

    public ComparisonTest Test { get; init; }

    /// <summary>The slice of the rows that is compared, if they were parted.</summary>
    public string? By { get; init; }

    public double ConfidenceLevel { get; init; } = DefaultConfidence;

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    public static void RequireLevel(double level) =>
        HrvException.RequireParameter(level is > 0 and < 1, "-ConfidenceLevel must lie between 0 and 1, such as 0.95.");

    public ComparisonOptions Validated()
    {
        RequireLevel(ConfidenceLevel);
        HrvException.RequireParameter(
            PairBy is not null || Test != ComparisonTest.Wilcoxon,
            "Wilcoxon's test needs pairs. Give -PairBy, or -Test MannWhitney."
        );
        HrvException.RequireParameter(
            PairBy is null || Test is ComparisonTest.TTest or ComparisonTest.Wilcoxon or ComparisonTest.Permutation,
            $"{Test} is a test of independent groups. With -PairBy, choose TTest, Wilcoxon or Permutation."
        );
        return PairBy is null && Test == ComparisonTest.TTest ? this with { Test = ComparisonTest.Welch } : this;
    }
}
