using HrvTools.Hosting;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Commands;

/// <summary>Corrects or removes the artefacts that Get-RRArtifact lists.</summary>
/// <remarks>
/// <para>Correcting splits a missed beat, merges an extra one and moves a premature one to its place. Good intervals
/// keep their values and their times. A long dropout becomes a gap.</para>
/// <para>Every later result shows the share changed as CorrectedPercent, and warns above 5%.</para>
/// <para>The rules are our own. Like those of Lipponen and Tarvainen (J Med Eng Technol 43:173, 2019), they judge each
/// beat against its neighbourhood.</para>
/// </remarks>
/// <example><code>Repair-RRSeries rest.txt | Get-HrvTimeDomain</code>Cleans, then measures.</example>
/// <example>
/// <code>Repair-RRSeries rest.txt -Method Remove -MaxChange 20</code>
/// Drops each interval that changes by over 20%, and leaves gaps.
/// </example>
[Cmdlet(VerbsDiagnostic.Repair, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class RepairRRSeriesCommand : ArtifactCmdlet
{
    /// <summary>Correct replaces artefacts with plausible intervals. Remove leaves gaps in their place.</summary>
    [Parameter]
    public RepairMethod Method { get; set; }

    /// <summary>The most beats in a row that Correct fills in. A longer dropout becomes a gap.</summary>
    [Parameter]
    [ValidateRange(0, 100)]
    public int MaxMissed { get; set; } = RepairOptions.DefaultMaxMissed;

    private protected override void Process(RRSeries series, Job job)
    {
        var notes = new NoteList();
        var repaired = SeriesRepair.Repair(series, new(Detection, Method, MaxMissed), notes, job.Workers);
        job.Tell(repaired.Assessment.Notes.Where(note => note.Id == Assessment.HeavyCorrection), Subject.Of(series));
        job.Emit(repaired.WithNotes(notes));
    }
}
