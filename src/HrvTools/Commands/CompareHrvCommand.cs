using HrvTools.Hosting;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Compares an index between groups or conditions.</summary>
/// <remarks>
/// <para>Takes any rows: results, rows read back by Import-Csv in any culture, or rows from another machine. For each
/// property and each two groups it gives their n, mean and SD, the difference with its confidence interval, an effect
/// size with its own, and a two-sided p-value, raw and Holm-adjusted.</para>
/// <para>With -PairBy the tests are paired, and the row adds the regression of change on baseline with Oldham's test of
/// it. Rows with no value or no partner are named in a warning; a doubled partner is an error.</para>
/// </remarks>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' | Get-AlphaC |
/// Compare-Hrv AlphaC -GroupBy State -PairBy Subject -Baseline pre</code>
/// A paired t-test of meditation against rest.
/// </example>
/// <example>
/// <code>Import-Csv rows.csv | Compare-Hrv Rmssd, Sdnn -GroupBy State -Test MannWhitney</code>
/// Two saved indices, by an exact rank test.
/// </example>
[Cmdlet(VerbsData.Compare, "Hrv")]
[OutputType(typeof(HrvComparison))]
public sealed class CompareHrvCommand : RowTestCmdlet
{
    private ComparisonOptions options = new("");

    /// <summary>The property, usually a tag, whose values are the groups.</summary>
    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string GroupBy { get; set; } = "";

    /// <summary>The properties that say which rows are partners, such as the subject.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    [Alias("Subject")]
    public string[]? PairBy { get; set; }

    /// <summary>The group to subtract. The default is the first one met, which decides the sign.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Baseline { get; set; }

    /// <summary>
    /// With pairs: TTest, Wilcoxon or Permutation. Without: Welch (which TTest then means), Student, MannWhitney or
    /// Permutation.
    /// </summary>
    [Parameter]
    public ComparisonTest Test { get; set; }

    /// <summary>The level of the confidence interval.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = ComparisonOptions.DefaultConfidence;

    /// <summary>The seed of a permutation test that is too large to be exact.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    private protected override IEnumerable<string?> Keys => [GroupBy, .. PairBy ?? []];

    private protected override void Prepare()
    {
        options = new ComparisonOptions(GroupBy, PairBy is null ? null : string.Join(", ", PairBy), Baseline)
        {
            Test = Test,
            ConfidenceLevel = ConfidenceLevel,
            Seed = Seed,
        }.Validated();
    }

    private protected override IEnumerable<IStatistic> Run(string property, RowSlice slice, NoteList notes, Job job)
    {
        var observations = Observation.Of(slice.Rows, property, GroupBy, PairBy);
        var ofSlice = options with { By = slice.Name };
        return GroupComparison.Compare(property, observations, ofSlice, notes, job.Workers);
    }
}
