using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Effects;

/// <summary>The figures of one effect. NaN where the data cannot give one, and null where the test has none.</summary>
internal sealed record EffectOutcome(string Effect, double Statistic, double Df1, double PValue)
{
    public double? Df2 { get; init; }

    public double? Epsilon { get; init; }

    public double UncorrectedPValue { get; init; } = PValue;

    /// <summary>Of a covariate that is an amount.</summary>
    public MeanContrast? Slope { get; init; }

    public (double? Subject, double? Residual) Deviations { get; init; }

    public required double EffectSize { get; init; }

    public required string EffectSizeMeasure { get; init; }
}
