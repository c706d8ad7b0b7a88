using HrvTools.Numerics;

namespace HrvTools.Studies.Confidence;

/// <summary>Which indices get an interval, and how sure it is.</summary>
internal sealed record ConfidenceOptions(string[] Indices)
{
    public const double DefaultLevel = 0.95;

    /// <summary>The indices that papers report most, all of them quick.</summary>
    public static string[] Usual { get; } =
    ["MeanRR", "Sdnn", "Rmssd", "LnRmssd", "Lf", "Hf", "LfHf", "Sd1", "Sd2", "SampEn", "DfaAlpha1", "AlphaC"];

    public double Level { get; init; } = DefaultLevel;

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    /// <summary>The settings of the analyses.</summary>
    public MeasureOptions Measure { get; init; } = new();
}
