namespace HrvTools;

public enum ComparisonTest
{
    /// <summary>The paired t-test, or Welch's without pairs.</summary>
    TTest,
    Welch,
    Student,
    Wilcoxon,
    MannWhitney,
    Permutation,
}
