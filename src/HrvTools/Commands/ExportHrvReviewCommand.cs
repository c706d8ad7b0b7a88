using HrvTools.Formats.Export;
using HrvTools.Formats.Named;
using HrvTools.Hosting;
using HrvTools.Reporting.Editor;
using HrvTools.Reporting.Report;

namespace HrvTools.Commands;

/// <summary>Writes an offline page on which you check the beats by eye, and fix any of them.</summary>
/// <remarks>
/// <para>The page shows the whole waveform under its tachogram, or the tachogram alone if the series has no waveform.
/// You add, move, delete and label beats, and exclude stretches. It downloads your decisions as a table for
/// Edit-RRSeries, and shows the command that applies it.</para>
/// <para>It shows the beats as they were read or found, before any cleaning. A selected part shows only its stretch.
/// Several recordings share one page and one table, with the worst first.</para>
/// <para>A page holds 300 hours, counting each lead, and two million beats.</para>
/// </remarks>
/// <example><code>Find-HeartBeat ecg.csv | Export-HrvReview review.html</code>One recording.</example>
/// <example>
/// <code>Export-HrvReview again.html -InputObject rest.txt -Edit @{ Action = 'Exclude'; Time = 60; End = 75 }</code>
/// Goes on from earlier decisions, which would usually be the downloaded table.
/// </example>
[Cmdlet(VerbsData.Export, "HrvReview", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportHrvReviewCommand : ExportCmdlet
{
    private EditTable? earlier;

    /// <summary>Earlier decisions, in any form that Edit-RRSeries takes. The download holds them too.</summary>
    [Parameter]
    [AllowNull, AllowEmptyCollection]
    public object? Edit { get; set; }

    private protected override bool TakesResults => false;

    private protected override FileKind OwnKind => FileKind.Review;

    private protected override (string Format, string[] WrongEndings) Output => ("HTML", [".pdf", ".xlsx", ".csv"]);

    private protected override void CheckParameters() => earlier = TableParameter.Edits(this, Edit);

    private protected override Action<Stream> Compose(List<object> items, Job job)
    {
        var editor = new BeatEditor(items.Cast<RRSeries>(), Path, earlier).Read(job.Workers);
        return SafeFile.Text(writer => WaveformPages.WriteReview(writer, editor));
    }
}
