using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Effects;

namespace HrvTools;

/// <summary>The difference between two marginal means of a mixed model.</summary>
public sealed class HrvContrast : IStatistic
{
    private readonly MeanContrast contrast;
    private readonly NoteList doubts;

    internal HrvContrast(
        EffectRows tested,
        string effect,
        string baseline,
        string group,
        MeanContrast contrast,
        double holm,
        NoteList notes
    ) =>
        (Tested, Effect, Baseline, Group, this.contrast, HolmPValue, doubts) = (
            tested,
            effect,
            baseline,
            group,
            contrast,
            holm,
            notes
        );

    /// <summary>The property tested.</summary>
    public string Property => Tested.Property;

    /// <summary>The factor whose levels are compared.</summary>
    public string Effect { get; }

    /// <summary>The level that is subtracted.</summary>
    public string Baseline { get; }

    /// <summary>The level that is compared with it.</summary>
    public string Group { get; }

    /// <summary>The marginal mean of Group less that of Baseline.</summary>
    public double MeanDifference => contrast.Difference;

    /// <summary>Its standard error.</summary>
    public double StandardError => contrast.StandardError;

    /// <summary>The lower end of its 95% interval, which is not adjusted.</summary>
    public double ConfidenceLow => MeanDifference - contrast.Margin(ComparisonOptions.DefaultConfidence);

    /// <summary>Its upper end.</summary>
    public double ConfidenceHigh => 2 * MeanDifference - ConfidenceLow;

    /// <summary>The difference over its standard error, t.</summary>
    public double Statistic => contrast.TTest().Statistic;

    /// <summary>Satterthwaite's degrees of freedom.</summary>
    public double DegreesOfFreedom => contrast.DegreesOfFreedom;

    /// <summary>The two-sided p-value.</summary>
    public double PValue => contrast.TTest().PValue;

    /// <summary>The p-value after Holm's correction over all pairs of this factor's levels.</summary>
    public double HolmPValue { get; }

    /// <summary>The number of subjects that were used.</summary>
    public int N => Tested.Subjects;

    /// <summary>The values of -By that its rows share, if any.</summary>
    public string? By => Tested.Options.By;

    /// <summary>Which rows were left out, and any doubt about the p-value.</summary>
    public string Notes => Note.Text(doubts);

    NoteList IStatistic.Doubts => doubts;

    IEnumerable<string> IStatistic.Files { get; set; } = [];

    internal EffectRows Tested { get; }

    public override string ToString() => $"{Property}: {Group} - {Baseline}";
}
