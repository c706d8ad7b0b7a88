namespace HrvTools.Studies.Effects;

internal sealed record EffectOptions(string? Within, string? Between, string? Subject, EffectTest Test)
{
    /// <summary>The slice of the rows that is tested, if they were parted.</summary>
    public string? By { get; init; }

    public EffectOptions Validated()
    {
        HrvException.RequireParameter(
            (Within ?? Between) is not null,
            "Give -Between for groups of subjects, -Within for conditions that each subject goes through, or both."
        );
        HrvException.RequireParameter(
            Within is null || Subject is not null,
            "-Within needs -Subject, the property that says whose row it is."
        );
        HrvException.RequireParameter(
            !string.Equals(Within, Between, StringComparison.OrdinalIgnoreCase),
            "-Within and -Between must name different properties."
        );
        var isMixed = Within is not null && Between is not null;
        HrvException.RequireParameter(
            !isMixed || Test == EffectTest.Anova,
            "The rank tests take one factor. Give only -Within or only -Between, or use -Test Anova."
        );
        return this;
    }
}
