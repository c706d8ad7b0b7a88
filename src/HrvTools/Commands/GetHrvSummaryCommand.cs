using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Gives the descriptive table of a study: n, mean, SD, median, quartiles and the mean's interval.</summary>
/// <remarks>
/// <para>Takes any rows, as Compare-Hrv does, and gives one row for each property and group, led by the group's own
/// columns. Export-HrvPlot draws the means with their intervals.</para>
/// </remarks>
/// <example>
/// <code>Import-Csv rows.csv | Get-HrvSummary Rmssd, MeanHR -GroupBy State | Export-Csv table1.csv</code>
/// Two indices in each state.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvSummary")]
[OutputType(typeof(HrvSummary))]
public sealed class GetHrvSummaryCommand : RowCmdlet
{
    /// <summary>The properties to describe.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[] Property { get; set; } = [];

    /// <summary>The properties whose values make the groups. The default is one group of all rows.</summary>
    [Parameter]
    [Alias("By")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string[]? GroupBy { get; set; }

    /// <summary>The level of the confidence interval.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = ComparisonOptions.DefaultConfidence;

    private protected override void Prepare() => ComparisonOptions.RequireLevel(ConfidenceLevel);

    private protected override void Conclude()
    {
        Input.Require("describe", GroupBy ?? []);
        var notes = new NoteList();
        var groups = RowSlice.Groups(Input, Array.ConvertAll(GroupBy ?? [], Input.Spelled), notes);
        notes.ForEach(note => WriteWarning(note.Message));
        foreach (var property in Property.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            Enqueue(property, null, job => Describe(Input.Spelled(property), groups, job));
        }
    }

    private protected override void Deliver(object value, RRSeries? series) =>
        WriteObject(Rows.Lead(value, ((HrvSummary)value).Keys));

    private void Describe(string property, List<RowSlice> groups, Job job)
    {
        var (notes, files) = (new NoteList(), Input.Files);
        var summaries = groups.ConvertAll<IStatistic>(group => new HrvSummary(property, group, ConfidenceLevel, notes));
        job.Tell(notes);
        foreach (var summary in summaries)
        {
            summary.Files = files;
            job.Emit(summary);
        }
    }
}
