using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;
using HrvTools.Studies.Summaries;

namespace HrvTools.Commands;

/// <summary>Averages rows, such as a recording's windows, into one row a subject, event or stage.</summary>
/// <remarks>
/// <para>Takes any rows, as Compare-Hrv does, and gives rows with the same columns. Every number is averaged over the
/// rows that have it, each counting alike; that holds for Beats too, and a yes or no becomes the share of yes. Text, a
/// setting or a window's number stays if the rows share it, and is otherwise empty; a tag that is a number is averaged.
/// Quality is the worst, and StartTime the first row's. Steps ends with the number of rows.</para>
/// <para>The mean of LnRmssd is not the logarithm of the mean Rmssd, and a mean of p-values is no p-value.</para>
/// </remarks>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)' |
/// Split-RRSeries -Duration 00:05:00 | Get-HrvTimeDomain | Merge-HrvResult -By Subject, State</code>
/// The mean of each recording's five-minute windows.
/// </example>
[Cmdlet(VerbsData.Merge, "HrvResult")]
[OutputType(typeof(PSObject))]
public sealed class MergeHrvResultCommand : RowCmdlet
{
    /// <summary>The properties whose values make a group. The default is Name, which is one row a recording.</summary>
    [Parameter(Position = 0)]
    [Alias("GroupBy")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string[] By { get; set; } = [nameof(HrvResult.Name)];

    /// <summary>Mean or Median.</summary>
    [Parameter]
    public MergeStatistic Statistic { get; set; }

    private protected override void Conclude()
    {
        Input.Require("merge", By);
        Enqueue("The rows", null, Merge);
    }

    private protected override void Deliver(object value, RRSeries? series) =>
        WriteObject(RowList.Of((List<KeyValuePair<string, object?>>)value));

    private void Merge(Job job)
    {
        var (notes, keys) = (new NoteList(), Array.ConvertAll(By, Input.Spelled));
        var merge = new RowMerge(Input, keys, Statistic);
        var merged = RowSlice.Groups(Input, keys, notes).ConvertAll(group => merge.Of(group, notes));
        job.Tell(notes);
        merged.ForEach(row => job.Emit(row));
    }
}
