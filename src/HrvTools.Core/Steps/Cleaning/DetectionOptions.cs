using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

internal sealed record DetectionOptions
{
    public const double DefaultMinInterval = 300;
    public const double DefaultMaxInterval = 2000;
    public const double DefaultMaxChange = 20;

    public ArtifactRule Rule { get; init; }

    public bool UsesLabels { get; init; } = true;

    /// <summary>Sets the limits that are not given. Cleaning takes it from its series.</summary>
    public Population Population { get; init; }

    public double? GivenMinInterval { get; init; }

    public double? GivenMaxInterval { get; init; }

    public double MinInterval => GivenMinInterval ?? PopulationProfile.Of(Population).Shortest;

    public double MaxInterval => GivenMaxInterval ?? PopulationProfile.Of(Population).Longest;

    public double MaxChange { get; init; } = DefaultMaxChange;

    public DetectionOptions Validated()
    {
        HrvException.RequireParameter(
            MinInterval >= 0 && MaxInterval > (GivenMinInterval ?? 0),
            "-MaxInterval must be above -MinInterval, both in ms."
        );
        HrvException.RequireParameter(
            MaxChange is >= 1 and <= 1000,
            "-MaxChange is a percentage from 1 to 1000, such as 20."
        );
        return this;
    }

    public override string ToString() =>
        Rule switch
        {
            ArtifactRule.Range => Invariant($"outside {MinInterval} to {MaxInterval} ms"),
            ArtifactRule.PercentChange => Invariant($"change over {MaxChange}%"),
            _ => "adaptive rule",
        };
}
