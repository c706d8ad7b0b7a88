using HrvTools.Formats.Export;
using HrvTools.Hosting;
using HrvTools.Reporting.Report;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Writes one self-contained HTML report of a recording or a study.</summary>
/// <remarks>
/// <para>A recording opens with one page: its quality, the tachogram, the main indices with their confidence intervals,
/// the four methods, and PNS and SNS. Every index follows, beside its charts. A recording of hours adds hourly trends
/// and day against night. One from a waveform adds the editor of Export-HrvReview.</para>
/// <para>A study opens with the exclusions of Select-HrvResult, the descriptive table, the tests and the methods
/// paragraph. The tests are the comparison that -GroupBy asks for, and any statistics that you pipe in beside the
/// results. Rows that have no series, such as those of Import-Csv, give that opening alone.</para>
/// <para>A result that you pipe in is shown with its own settings. A report of over an hour of beats has no confidence
/// intervals.</para>
/// <para>The file opens offline and prints well. It is for research, and makes no diagnosis.</para>
/// </remarks>
/// <example><code>Repair-RRSeries rest.txt | Export-HrvReport rest.html</code>One cleaned recording.</example>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' |
/// Export-HrvReport study.html -GroupBy State -PairBy Subject -Baseline pre -Exclude Nonlinearity</code>
/// A study, with paired comparisons.
/// </example>
[Cmdlet(VerbsData.Export, "HrvReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportHrvReportCommand : ExportCmdlet
{
    private ReportOptions options = new(new());

    /// <summary>The heading of the report.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    /// <summary>The analyses to show. The default is TimeDomain to Ardi: the others run when named.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public HrvGroup[]? Include { get; set; }

    /// <summary>The analyses to leave out.</summary>
    [Parameter]
    public HrvGroup[]? Exclude { get; set; }

    /// <summary>Options for the analyses, as a hashtable or the path of a .psd1 file, as in Measure-Hrv.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Setting { get; set; }

    /// <summary>The tag whose groups to compare.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string? GroupBy { get; set; }

    /// <summary>The tags that say which recordings are partners.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    [Alias("Subject")]
    public string[]? PairBy { get; set; }

    /// <summary>The group to subtract. The default is the first one met.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Baseline { get; set; }

    /// <summary>The test, as in Compare-Hrv.</summary>
    [Parameter]
    public ComparisonTest Test { get; set; }

    /// <summary>The indices to compare, and to add to the table. The default is eight headline ones.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[]? Property { get; set; }

    private protected override FileKind OwnKind => FileKind.Page;

    private protected override (string Format, string[] WrongEndings) Output =>
        ("HTML", [".pdf", ".docx", ".xlsx", ".csv"]);

    private protected override void CheckParameters()
    {
        var settings = new SettingTable(Setting, ResolvePath);
        // The first page shows the fractal background beside AlphaC.
        var usual = Analysis
            .All.Where(analysis => analysis.IsDefault)
            .Select(analysis => analysis.Group)
            .Except(Exclude ?? [])
            .ToList();
        HrvGroup[] groups = Include ?? (usual.Contains(HrvGroup.AlphaC) ? [.. usual, HrvGroup.Fractal] : [.. usual]);
        var measure = new MeasureOptions(groups, Exclude) { Settings = settings.ToOptions() }.Validated();
        settings.WarnOfUnused(measure.Analyses, WriteWarning);
        var indices = measure
            .Analyses.SelectMany(analysis => analysis.Columns)
            .Where(column => column.Index is not null)
            .Select(column => column.Name)
            .ToList();
        HrvException.RequireParameter(
            GroupBy is not null || (PairBy is null && Baseline is null && !IsBound(nameof(Test))),
            "-PairBy, -Baseline and -Test go with -GroupBy."
        );
        Array.ForEach(Property ?? [], name =>
            HrvException.RequireParameter(
                indices.Contains(name, StringComparer.OrdinalIgnoreCase),
                $"-Property {name} is not an index of the analyses shown."
            )
        );
        options = new(
            measure,
            Title,
            GroupBy is null
                ? null
                : new ComparisonOptions(GroupBy, PairBy is null ? null : string.Join(", ", PairBy), Baseline)
                {
                    Test = Test,
                }.Validated(),
            PairBy,
            Property,
            Path
        );
    }

    /// <summary>
    /// A saved result is known by its columns of indices. MeanRR is none, since a saved series has it too.
    /// </summary>
    private protected override ResultRow? AsRow(object? item) =>
        item is PSObject plain
        && RowList.Copy(plain) is var row
        && row.Columns.Any(column => column != nameof(RRSeries.MeanRR) && Analysis.FindIndex(column) is not null)
        && Paths.PropertyOf(plain) is null
            ? row
            : null;

    private protected override Action<Stream> Compose(List<object> items, Job job)
    {
        var notes = new NoteList();
        var report = new HtmlReport(items, options, notes, job.Workers);
        job.Tell(notes);
        return SafeFile.Text(report.Write);
    }
}
