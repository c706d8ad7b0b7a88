using HrvTools.Formats.Named;
using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Steps.Editing;

namespace HrvTools.Commands;

/// <summary>Applies a table of your own decisions: add, delete or label a beat, or exclude a stretch.</summary>
/// <remarks>
/// <para>Times are seconds from the series' start, as in Get-RRArtifact, whose rows can serve as the table. All edits
/// refer to the series as it came in, in any order. An edit that matches no beat is an error, and so are two that
/// conflict. Found beats may differ from those that a table was made for, and there such an edit counts as done or
/// gets a note.</para>
/// <para>The table of Export-HrvReview knows its recordings by their content, and also serves any part of them.</para>
/// <para>Later cleaning leaves a beat alone that you added or labelled N, and takes one that you labelled abnormal for
/// an artefact, under every rule.</para>
/// </remarks>
/// <example>
/// <code>Edit-RRSeries rest.txt -Edit @{ Action = 'Exclude'; Time = 60; End = 75 } | Get-HrvTimeDomain</code>
/// Leaves out a coughing fit. -Edit takes a CSV or a workbook too.
/// </example>
/// <example>
/// <code>$series = New-RRSeries -Ectopic 3 -Missed 1 -Extra 1;
/// $series | Edit-RRSeries -Edit ($series | Get-RRArtifact | Where-Object Kind -ne Ectopic)</code>
/// Adds the missed beat and deletes the extra one.
/// </example>
[Cmdlet(VerbsData.Edit, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class EditRRSeriesCommand : SeriesCmdlet
{
    private EditTable? edits;

    /// <summary>
    /// A CSV, a workbook, objects or hashtables with Action (Add, Delete, Label or Exclude), Time, End and Label. Rows
    /// match a series by their Fingerprint, or else by the columns that are also its tags or its Name.
    /// </summary>
    [Parameter(Mandatory = true)]
    [AllowNull, AllowEmptyCollection]
    public object? Edit { get; set; }

    private protected override void Prepare()
    {
        edits = TableParameter.Edits(this, Edit);
        if (edits is null)
        {
            WriteWarning("-Edit has no rows, so nothing is edited.");
        }
    }

    private protected override void Process(RRSeries series, Job job)
    {
        var notes = new NoteList();
        var edited = SeriesEditor.Edit(series, edits?.For(series, notes) ?? [], notes, job.Workers);
        job.Emit(edited.WithNotes(notes));
    }

    private protected override void Conclude()
    {
        base.Conclude();
        Drain(0);
        if (edits?.Unmatched is { } rows)
        {
            WriteWarning($"These edits have no recording: {rows}.");
        }
    }
}
