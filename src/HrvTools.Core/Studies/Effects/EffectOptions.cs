namespace HrvTools.Studies.Effects;

internal sealed record EffectOptions(string[] Withins, string? Between, string? Subject, EffectTest Test)
{
    /// <summary>The slice of the rows that is tested, if they were parted.</summary>
    public string? By { get; init; }

    public string[] Covariates { get; init; } = [];

    public bool IsPostHoc { get; init; }

    public string? Within => Withins.Length > 0 ? string.Join(", ", Withins) : null;

    public string[] Factors => Between is null ? Withins : [Between, .. Withins];

    public EffectOptions Validated()
    {
        string[] terms = [.. Factors, .. Covariates];
        HrvException.RequireParameter(
            (IsPostHoc ? Factors : terms).Length > 0,
            "Give -Between for groups of subjects, -Within for conditions that each subject goes through, or both."
        );
        HrvException.RequireParameter(
            Within is null || Subject is not null,
            "-Within needs -Subject, the property that says whose row it is."
        );
        HrvException.RequireParameter(
            terms.Distinct(StringComparer.OrdinalIgnoreCase).Count() == terms.Length,
            "-Within, -Between and -Covariate must name different properties."
        );
        HrvException.RequireParameter(Withins.Length <= 2, "-Within takes one factor, or two.");
        HrvException.RequireParameter(
            Test == EffectTest.Mixed || (Covariates.Length == 0 && Withins.Length < 2 && !IsPostHoc),
            "-Covariate, -PostHoc and a second factor in -Within need -Test Mixed."
        );
        HrvException.RequireParameter(
            Factors.Length == 1 || Test != EffectTest.Rank,
            "The rank tests take one factor. Give only -Within or only -Between, or use -Test Anova."
        );
        return this;
    }
}
