namespace HrvTools.Steps.Cleaning;

internal sealed record DetectionOptions
{
    public const double DefaultMinInterval = 300;
    public const double DefaultMaxInterval = 2000;
    public const double DefaultMaxChange = 20;

    public ArtifactRule Rule { get; init; }

    public bool UsesLabels { get; init; } = true;

    public double MinInterval { get; init; } = DefaultMinInterval;

    public double MaxInterval { get; init; } = DefaultMaxInterval;

    public double MaxChange { get; init; } = DefaultMaxChange;

    public DetectionOptions Validated()
    {
        HrvException.RequireParameter(
            MinInterval >= 0 && MaxInterval > MinInterval,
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
