using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Effects;

namespace HrvTools;

/// <summary>The effect of a factor, a covariate or an interaction on one property.</summary>
public sealed class HrvEffect : IStatistic
{
    private readonly EffectOutcome outcome;
    private readonly NoteList doubts;

    internal HrvEffect(EffectRows tested, EffectOutcome outcome, NoteList notes)
    {
        this.outcome = outcome;
        Tested = tested;
        doubts = notes;
    }

    /// <summary>The property tested.</summary>
    public string Property => Tested.Property;

    /// <summary>The factor or covariate, or factors with colons between them for their interaction.</summary>
    public string Effect => outcome.Effect;

    /// <summary>By the test: F, Kruskal and Wallis's H, or Friedman's chi-squared.</summary>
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
    public int N => Tested.Subjects;

    /// <summary>The kind of test that was run.</summary>
    public EffectTest Test => Tested.Options.Test;

    /// <summary>The property that made the conditions, if any.</summary>
    public string? Within => Tested.Options.Within;

    /// <summary>The property that made the groups, if any.</summary>
    public string? Between => Tested.Options.Between;

    /// <summary>The properties that named the subjects, if any.</summary>
    public string? Subject => Tested.Options.Subject;

    /// <summary>The values of -By that its rows share, if any.</summary>
    public string? By => Tested.Options.By;

    /// <summary>Who was left out, why a statistic is null, and any doubt about the p-value.</summary>
    public string Notes => Note.Text(doubts);

    /// <summary>The covariates of a mixed model, if any.</summary>
    public string? Covariate => Tested.Options.Covariates is [_, ..] all ? string.Join(", ", all) : null;

    /// <summary>For a covariate that is a number, by how much the property rises with one unit of it.</summary>
    public double? Slope => outcome.Slope?.Difference;

    /// <summary>The standard error of that slope.</summary>
    public double? SlopeStandardError => outcome.Slope?.StandardError;

    /// <summary>In a mixed model, the standard deviation of the subjects' own levels.</summary>
    public double? SubjectSD => outcome.Deviations.Subject;

    /// <summary>In a mixed model, the standard deviation of what is left.</summary>
    public double? ResidualSD => outcome.Deviations.Residual;

    NoteList IStatistic.Doubts => doubts;

    IEnumerable<string> IStatistic.Files { get; set; } = [];

    internal EffectRows Tested { get; }

    public override string ToString() => $"{Property}: {Effect}";
}
