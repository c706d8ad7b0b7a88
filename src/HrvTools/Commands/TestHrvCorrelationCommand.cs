using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Tests whether two properties go together, and gives the correlation with its interval.</summary>
/// <remarks>
/// <para>Takes any rows, as Compare-Hrv does, and gives one row for each property and each of -With. Every row counts
/// as one subject, so use -By or Merge-HrvResult where a subject has several. Export-HrvPlot draws the scatter plot.
/// No p-value is corrected for their number.</para>
/// </remarks>
/// <example>
/// <code>Import-Csv rows.csv | Test-HrvCorrelation Rmssd -With MeanHR, Sdnn -By State -Test Spearman</code>
/// Two rank correlations in each state.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "HrvCorrelation")]
[OutputType(typeof(HrvCorrelation))]
public sealed class TestHrvCorrelationCommand : RowTestCmdlet
{
    /// <summary>The properties to correlate each one with, such as an age or another index.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[] With { get; set; } = [];

    /// <summary>Pearson, or Spearman for the ranks.</summary>
    [Parameter]
    public CorrelationTest Test { get; set; }

    /// <summary>The level of the confidence interval.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = ComparisonOptions.DefaultConfidence;

    private protected override IEnumerable<string?> Keys => With;

    private protected override void Prepare() => ComparisonOptions.RequireLevel(ConfidenceLevel);

    private protected override IEnumerable<IStatistic> Run(string property, RowSlice slice, NoteList notes, Job job) =>
        With.Select(Input.Spelled)
            .Distinct()
            .Select(other => new HrvCorrelation(property, other, slice, Test, ConfidenceLevel, notes));
}
