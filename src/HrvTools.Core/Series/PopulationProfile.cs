namespace HrvTools.Series;

/// <summary>What is usual for a population's heart. docs/indices.md gives the sources.</summary>
/// <param name="BandEdges">Where VLF, LF and HF begin and HF ends, in Hz.</param>
/// <param name="Shortest">The shortest usual interval, in ms.</param>
/// <param name="Longest">The longest usual interval, in ms.</param>
/// <param name="PnnThreshold">The x of pNNx, in ms.</param>
/// <param name="TimeScale">How long a beat's waves last, as a share of an adult's.</param>
internal sealed record PopulationProfile(
    double[] BandEdges,
    double Shortest,
    double Longest,
    double PnnThreshold,
    double TimeScale
)
{
    private static readonly Dictionary<Population, PopulationProfile> All = new()
    {
        [Population.Adult] = new([0.0033, 0.04, 0.15, 0.4], 300, 2000, 50, 1),
        [Population.Child] = new([0.0033, 0.04, 0.24, 1.04], 270, 1500, 50, 0.8),
        [Population.Infant] = new([0.0033, 0.04, 0.3, 1.3], 240, 1000, 50, 0.6),
        [Population.Dog] = new([0.0033, 0.067, 0.235, 0.877], 250, 1200, 25, 0.6) { SwingsAbruptly = true },
        [Population.Rabbit] = new([0.0033, 0.088, 0.341, 1.155], 140, 580, 17, 0.35),
        [Population.Mouse] = new([0.0056, 0.152, 1.24, 5], 50, 240, 5, 0.15) { WindowSeconds = 180 },
        [Population.Rat] = new([0.0033, 0.2, 0.75, 3], 100, 350, 5, 0.2),
    };

    /// <summary>The length of a spectrum's segments.</summary>
    public double WindowSeconds { get; private init; } = 300;

    /// <summary>
    /// Whether a healthy interval may be half or twice the one before, so that no change shows an artefact.
    /// </summary>
    public bool SwingsAbruptly { get; private init; }

    public static PopulationProfile Of(Population population) => All[population];
}
