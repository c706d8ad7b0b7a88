namespace HrvTools.Studies.Effects;

/// <summary>The figures of one effect. NaN where the data cannot give one, and null where the test has none.</summary>
internal sealed record EffectOutcome(string Effect, double Statistic, double Df1, double PValue)
{
    public double? Df2 { get; init; }

    public double? Epsilon { get; init; }

    public double UncorrectedPValue { get; init; } = PValue;

    public required double EffectSize { get; init; }

    public required string EffectSizeMeasure { get; init; }
}
