using HrvTools.Series;
using HrvTools.Series.Results;

namespace HrvTools.Studies;

/// <summary>One combination of the options that are varied, with the tags that tell its rows from the others.</summary>
internal sealed record Variation(MeasureOptions Options, TagSet Tags);

/// <summary>Which analyses to run, and with what options.</summary>
internal sealed record MeasureOptions(HrvGroup[]? Include = null, HrvGroup[]? Exclude = null)
{
    /// <summary>The options that replace an analysis's defaults. Of two for one analysis, the later wins.</summary>
    public AnalysisOptions[] Settings { get; init; } = [];

    public Analysis[] Analyses => Array.FindAll(Analysis.All, IsChosen);

    public AnalysisOptions For(Analysis analysis) =>
        Settings.LastOrDefault(analysis.Defaults.GetType().IsInstanceOfType) ?? analysis.Defaults;

    public bool Sets(Analysis analysis) => Settings.Any(analysis.Defaults.GetType().IsInstanceOfType);

    /// <summary>Takes over the settings of a result, for each analysis that has none here.</summary>
    public MeasureOptions Following(HrvResult result)
    {
        var own = MeasureResult.Separate(result).Select(part => part.MadeWith).OfType<AnalysisOptions>();
        return this with { Settings = [.. own, .. Settings] };
    }

    public MeasureOptions Validated()
    {
        HrvException.RequireParameter(Analyses.Length > 0, "-Include and -Exclude leave no group to measure.");
        return this;
    }

    private bool IsChosen(Analysis analysis) =>
        (Include?.Contains(analysis.Group) ?? analysis.IsDefault) && Exclude?.Contains(analysis.Group) != true;
}
