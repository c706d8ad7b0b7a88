namespace HrvTools;

/// <summary>How Test-HrvEffect tests an effect.</summary>
public enum EffectTest
{
    /// <summary>Analysis of variance.</summary>
    Anova,

    /// <summary>Kruskal and Wallis's test between subjects, or Friedman's within them.</summary>
    Rank,

    /// <summary>A linear mixed model, with a random intercept for each subject.</summary>
    Mixed,
}
