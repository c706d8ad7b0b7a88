using HrvTools.Numerics;
using HrvTools.Studies.Effects;

namespace HrvTools;

/// <summary>The effect of one factor, or of the interaction of two, on one property.</summary>
public sealed class HrvEffect
{
    private readonly EffectOutcome outcome;

    internal HrvEffect(Design design, EffectOutcome outcome, string notes)
    {
        this.outcome = outcome;
        Design = design;
        Notes = notes;
    }

    /// <summary>The property tested.</summary>
    public string Property => Design.Property;

    /// <summary>The factor, or both factors with a colon between them for their interaction.</summary>
    public string Effect => outcome.Effect;

    /// <summary>By the test: the ANOVA's F, Kruskal and Wallis's H, or Friedman's chi-squared.</summary>
    public double? Statistic => Portable.Finite(outcome.Statistic);

    /// <summary>The effect's degrees of freedom, times Epsilon if there is one.</summary>
    public double Df1 => outcome.Df1;

    /// <summary>The error's degrees of freedom, times Epsilon if there is one. A rank test has none.</summary>
    public double? Df2 => outcome.Df2;

    /// <summary>Greenhouse and Geisser's epsilon, for an ANOVA's effects within subjects.</summary>
    public double? Epsilon => outcome.Epsilon;

    /// <summary>The p-value, corrected by Epsilon if there is one.</summary>
    public double? PValue => Portable.Finite(outcome.PValue);

    /// <summary>The size of the effect, from 0 to 1.</summary>
    public double? EffectSize => Portable.Finite(outcome.EffectSize);

    /// <summary>PartialEtaSquared, RankEpsilonSquared or KendallW.</summary>
    public string EffectSizeMeasure => outcome.EffectSizeMeasure;

    /// <summary>The p-value if sphericity is assumed.</summary>
    public double? UncorrectedPValue => Portable.Finite(outcome.UncorrectedPValue);

    /// <summary>The number of subjects that were used.</summary>
    public int N => Design.Subjects.Length;

    /// <summary>The kind of test that was run.</summary>
    public EffectTest Test => Design.Options.Test;

    /// <summary>The property that made the conditions, if any.</summary>
    public string? Within => Design.Options.Within;

    /// <summary>The property that made the groups, if any.</summary>
    public string? Between => Design.Options.Between;

    /// <summary>The properties that named the subjects, if any.</summary>
    public string? Subject => Design.Options.Subject;

    /// <summary>The values of -By that its rows share, if any.</summary>
    public string? By => Design.Options.By;

    /// <summary>Who was left out, why a statistic is null, and any doubt about the p-value.</summary>
    public string Notes { get; }

    /// <summary>The recordings behind it, which no exporter may replace.</summary>
    internal IEnumerable<string> Files { get; set; } = [];

    internal Design Design { get; }

    public override string ToString() => $"{Property}: {Effect}";
}
