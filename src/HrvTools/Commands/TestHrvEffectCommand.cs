using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Effects;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Tests whether groups, conditions or their interaction have an effect on an index.</summary>
/// <remarks>
/// <para>Takes any rows, as Compare-Hrv does, and gives one row an effect. -Between alone is a one-way ANOVA, -Within
/// alone a repeated-measures ANOVA, and both a mixed one, with type III sums of squares. Effects within subjects have
/// Greenhouse and Geisser's correction.</para>
/// <para>A subject who lacks a value in any condition is left out, and named in a warning and in Notes. Two rows for
/// one subject and condition are an error.</para>
/// </remarks>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' | Get-HrvTimeDomain |
/// Test-HrvEffect Rmssd, Sdnn -Within State -Subject Subject</code>
/// A repeated-measures ANOVA of each index.
/// </example>
/// <example>
/// <code>Import-Csv rows.csv | Test-HrvEffect Rmssd -Between State -Test Rank</code>
/// Kruskal and Wallis's test of saved rows.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "HrvEffect")]
[OutputType(typeof(HrvEffect))]
public sealed class TestHrvEffectCommand : RowTestCmdlet
{
    private EffectOptions options = new(null, null, null, EffectTest.Anova);

    /// <summary>The property whose values are the conditions that every subject goes through.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string? Within { get; set; }

    /// <summary>The property whose values are groups of different subjects.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string? Between { get; set; }

    /// <summary>The properties that say whose row it is. -Within needs them; otherwise each row is a subject.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string[]? Subject { get; set; }

    /// <summary>Anova, or Rank: Kruskal and Wallis's test with -Between, and Friedman's with -Within.</summary>
    [Parameter]
    public EffectTest Test { get; set; }

    private protected override IEnumerable<string?> Keys => [Between, Within, .. Subject ?? []];

    private protected override void Prepare()
    {
        var subject = Subject is null ? null : string.Join(", ", Subject);
        options = new EffectOptions(Within, Between, subject, Test).Validated();
    }

    private protected override IEnumerable<object> Run(string property, RowSlice slice, NoteList notes, Job job)
    {
        var observations = Observation.Of(slice.Rows, property, Between, Subject, Within);
        var effects = EffectAnalysis.Test(property, observations, options with { By = slice.Name }, notes);
        effects.ForEach(effect => effect.Files = Files);
        return effects;
    }
}
