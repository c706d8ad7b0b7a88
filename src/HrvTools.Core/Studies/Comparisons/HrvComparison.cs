using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;

namespace HrvTools;

/// <summary>One property compared between two groups.</summary>
public sealed class HrvComparison : IStatistic
{
    internal HrvComparison(string property, GroupValues baseline, GroupValues group, ComparisonOptions options)
    {
        Property = property;
        BaselineValues = baseline;
        GroupValues = group;
        Options = options;
    }

    /// <summary>The property compared.</summary>
    public string Property { get; }

    /// <summary>The group that is subtracted.</summary>
    public string Baseline => BaselineValues.Name;

    /// <summary>The group that is compared with it.</summary>
    public string Group => GroupValues.Name;

    /// <summary>The baseline's values that were used.</summary>
    public int BaselineN => BaselineValues.Values.Length;

    /// <summary>Their mean.</summary>
    public double BaselineMean => Sample.Mean(BaselineValues.Values);

    /// <summary>Their standard deviation.</summary>
    public double? BaselineSD => BaselineN > 1 ? Sample.StandardDeviation(BaselineValues.Values) : null;

    /// <summary>The group's values that were used.</summary>
    public int GroupN => GroupValues.Values.Length;

    /// <summary>Their mean.</summary>
    public double GroupMean => Sample.Mean(GroupValues.Values);

    /// <summary>Their standard deviation.</summary>
    public double? GroupSD => GroupN > 1 ? Sample.StandardDeviation(GroupValues.Values) : null;

    /// <summary>The group's mean less the baseline's.</summary>
    public double MeanDifference => GroupMean - BaselineMean;

    /// <summary>The lower end of the t interval of that difference, whatever the test.</summary>
    public double? ConfidenceLow { get; internal set; }

    /// <summary>Its upper end.</summary>
    public double? ConfidenceHigh { get; internal set; }

    /// <summary>The size of the effect, with the sign of the difference.</summary>
    public double? EffectSize { get; internal set; }

    /// <summary>The lower end of its confidence interval. A rank-biserial correlation of 1 or -1 has none.</summary>
    public double? EffectSizeLow { get; internal set; }

    /// <summary>Its upper end.</summary>
    public double? EffectSizeHigh { get; internal set; }

    /// <summary>CohenDz for pairs, HedgesG without, RankBiserial for the rank tests.</summary>
    public string EffectSizeMeasure { get; internal set; } = "";

    /// <summary>The test that was run.</summary>
    public ComparisonTest Test => Options.Test;

    /// <summary>By the test: t, Wilcoxon's smaller rank sum, the group's U, or the mean difference.</summary>
    public double? Statistic { get; internal set; }

    /// <summary>The degrees of freedom of the t interval, and of a t-test.</summary>
    public double? DegreesOfFreedom { get; internal set; }

    /// <summary>The two-sided p-value.</summary>
    public double? PValue { get; internal set; }

    /// <summary>The p-value after Holm's correction over all pairs of groups for this property.</summary>
    public double? HolmPValue { get; internal set; }

    /// <summary>Whether a rank or permutation test counted every rearrangement.</summary>
    public bool IsExact { get; internal set; }

    /// <summary>
    /// For pairs, the slope of the change on the baseline value. Regression to the mean alone makes it negative.
    /// </summary>
    public double? BaselineSlope { get; internal set; }

    /// <summary>The p-value of that slope.</summary>
    public double? BaselineSlopePValue { get; internal set; }

    /// <summary>The baseline value at which that line predicts no change.</summary>
    public double? SetPoint { get; internal set; }

    /// <summary>
    /// The correlation of the change with the mean of both values, which regression to the mean leaves at 0.
    /// </summary>
    public double? OldhamR { get; internal set; }

    /// <summary>The p-value of that correlation. Believe a set point only if this is small.</summary>
    public double? OldhamPValue { get; internal set; }

    /// <summary>The property that made the groups.</summary>
    public string GroupBy => Options.GroupBy;

    /// <summary>The properties that made the pairs, if any.</summary>
    public string? PairBy => Options.PairBy;

    /// <summary>The values of -By that its rows share, if any.</summary>
    public string? By => Options.By;

    /// <summary>The level of the confidence interval.</summary>
    public double ConfidenceLevel => Options.ConfidenceLevel;

    /// <summary>The seed of a permutation test that is not exact.</summary>
    public int Seed => Options.Seed;

    /// <summary>
    /// Which rows were left out, why a statistic is null, and any doubt about the rows or the p-value.
    /// </summary>
    public string Notes => Note.Text(Doubts);

    NoteList IStatistic.Doubts => Doubts;

    IEnumerable<string> IStatistic.Files { get; set; } = [];

    internal NoteList Doubts { get; } = [];

    internal GroupValues BaselineValues { get; }

    internal GroupValues GroupValues { get; }

    internal ComparisonOptions Options { get; }

    public override string ToString() => $"{Property}: {Group} - {Baseline}";
}
