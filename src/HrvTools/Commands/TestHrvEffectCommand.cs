using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies;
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
/// <para>-Test Mixed fits a linear mixed model with a random intercept for each subject, by REML. It keeps subjects who
/// lack a condition, and takes covariates. Its F tests are of type III, with Satterthwaite's degrees of freedom.</para>
/// </remarks>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' | Get-HrvTimeDomain |
/// Test-HrvEffect Rmssd, Sdnn -Within State -Subject Subject</code>
/// A repeated-measures ANOVA of each index.
/// </example>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' | Get-HrvTimeDomain |
/// Test-HrvEffect LnRmssd -Within State -Subject Subject -Covariate MeanHR -Test Mixed</code>
/// A mixed model that allows for the heart rate.
/// </example>
/// <example>
/// <code>Import-Csv rows.csv | Test-HrvEffect Rmssd -Between State -Test Rank</code>
/// Kruskal and Wallis's test of saved rows.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "HrvEffect")]
[OutputType(typeof(HrvEffect), typeof(HrvContrast))]
public sealed class TestHrvEffectCommand : RowTestCmdlet
{
    private EffectOptions options = new([], null, null, EffectTest.Anova);

    /// <summary>
    /// The property whose values are the conditions that every subject goes through. -Test Mixed also takes two.
    /// </summary>
    [Parameter]
    [NameList]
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
    [Alias("PairBy")]
    public string[]? Subject { get; set; }

    /// <summary>
    /// Anova; Rank, which is Kruskal and Wallis's test with -Between and Friedman's with -Within; or Mixed.
    /// </summary>
    [Parameter]
    public EffectTest Test { get; set; }

    /// <summary>With -Test Mixed, what to allow for: amounts such as age or heart rate, or words such as sex.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string[]? Covariate { get; set; }

    /// <summary>
    /// With -Test Mixed, gives the contrasts of each factor's marginal means in place of the effects. Those of one
    /// factor are averaged over the others; for the contrasts within a group, give that factor to -By.
    /// </summary>
    [Parameter]
    public SwitchParameter PostHoc { get; set; }

    private protected override IEnumerable<string?> Keys => [.. options.Factors, .. Subject ?? [], .. Covariate ?? []];

    private protected override void Prepare()
    {
        var subject = Subject is null ? null : string.Join(", ", Subject);
        options = new EffectOptions(NameListAttribute.Names(Within), Between, subject, Test)
        {
            Covariates = Covariate ?? [],
            IsPostHoc = PostHoc,
        }.Validated();
    }

    private protected override IEnumerable<IStatistic> Run(string property, RowSlice slice, NoteList notes, Job job)
    {
        var observations = Observation.Of(slice.Rows, property, Between, Subject, options.Withins);
        var ofSlice = options with { By = slice.Name };
        return PostHoc
            ? EffectAnalysis.PostHoc(property, observations, ofSlice, notes)
            : EffectAnalysis.Test(property, observations, ofSlice, notes);
    }
}
