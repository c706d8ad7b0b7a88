using HrvTools.Numerics;

namespace HrvTools.Studies.SurrogateTests;

internal sealed record SurrogateOptions(string[] Indices, MeasureOptions Measure)
{
    public const int DefaultCount = 99;

    /// <summary>Indices that are meant to show more than the spectrum does.</summary>
    public static string[] Usual { get; } = ["HolderWidth", "SampEn", "PortaIndex"];

    public SurrogateMethod Method { get; init; }

    public int Count { get; init; } = DefaultCount;

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    public SurrogateAlternative Alternative { get; init; }

    public bool KeepsEnds { get; init; }
}
