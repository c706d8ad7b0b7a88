namespace HrvTools;

/// <summary>Which correlation Test-HrvCorrelation computes.</summary>
public enum CorrelationTest
{
    /// <summary>Of the values.</summary>
    Pearson,

    /// <summary>Of their ranks.</summary>
    Spearman,
}
