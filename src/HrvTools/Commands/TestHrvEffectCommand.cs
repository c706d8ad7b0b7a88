using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Effects;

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
public sealed class TestHrvEffectCommand : HrvCmdlet
{
    private EffectOptions options = new(null, null, null, EffectTest.Anova);
    private readonly RowList rows = [];

    /// <summary>The properties to test.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[] Property { get; set; } = [];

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

    /// <summary>The rows.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected override void Prepare()
    {
        var subject = Subject is null ? null : string.Join(", ", Subject);
        options = new EffectOptions(Within, Between, subject, Test).Validated();
    }

    private protected override void Receive() => rows.Take(InputObject);

    private protected override void Conclude()
    {
        rows.Require("compare", [Between, Within, .. Subject ?? []]);
        foreach (var property in Property.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            Enqueue(property, null, job => TestEffects(property, job));
        }
    }

    private void TestEffects(string property, Job job)
    {
        var notes = new NoteList();
        var observations = Observation.Of(rows, rows.Spelled(property), Between, Subject, Within);
        var effects = EffectAnalysis.Test(property, observations, options, notes);
        job.Tell(notes);
        foreach (var effect in effects)
        {
            effect.Files = rows.Files;
            job.Emit(effect);
        }
    }
}
