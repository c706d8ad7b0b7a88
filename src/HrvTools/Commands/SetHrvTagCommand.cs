using System.Collections;
using HrvTools.Formats.Named;
using HrvTools.Hosting;
using HrvTools.Series.Notes;

namespace HrvTools.Commands;

/// <summary>Tags series, by hand or from a table of subjects.</summary>
/// <remarks>
/// <para>Tags become columns of every result. A tag of the same name is replaced, and -Tag wins over -From. The series
/// that came in is not changed.</para>
/// <para>A series with no row in the table gets empty tags and a note. Rows with no series are reported.</para>
/// </remarks>
/// <example>
/// <code>Set-HrvTag rest.txt -Tag @{ Subject = 'S1'; Visit = 2 } | Get-HrvTimeDomain</code>
/// Adds two columns to the result.
/// </example>
/// <example>
/// <code>New-RRSeries -Tag @{ Subject = '01' } | Set-HrvTag -From @{ Subject = 1; Age = 34 } -On Subject</code>
/// Looks the subject up. -From takes a CSV or a workbook too.
/// </example>
[Cmdlet(VerbsCommon.Set, "HrvTag", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class SetHrvTagCommand : SeriesCmdlet
{
    private TagParameters tags = new(null);
    private SubjectTable? subjects;
    private Population? population;

    /// <summary>Tags for every series, as a hashtable.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Tag { get; set; }

    /// <summary>A table with one row a subject: a CSV, a workbook, objects or hashtables.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? From { get; set; }

    /// <summary>
    /// The columns that must equal the series' tags of the same name, or its name if it has no such tag. The default is
    /// every column that is also a tag, and Name.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? On { get; set; }

    /// <summary>Whose heart it is. Every later step, index and chart follows it.</summary>
    [Parameter]
    public Population Population { get; set; }

    private protected override void Prepare()
    {
        population = IsBound(nameof(Population)) ? Population : null;
        HrvException.RequireParameter((Tag ?? From ?? population) is not null, "Give -Tag, -From or -Population.");
        HrvException.RequireParameter(On is null || From is not null, "-On goes with -From.");
        tags = new(Tag);
        if (From is not null)
        {
            subjects = TableParameter.Read(this, nameof(From), On ?? [], table => new SubjectTable(table, On));
        }
    }

    private protected override void Process(RRSeries series, Job job)
    {
        var notes = new NoteList();
        var info = tags.Apply(subjects?.Apply(series, notes) ?? series.Info);
        job.Emit(series.With(info with { Population = population ?? info.Population }).WithNotes(notes));
    }

    private protected override void Conclude()
    {
        base.Conclude();
        Drain(0);
        if (subjects?.Unmatched is { } rows)
        {
            WriteWarning($"These rows of -From have no recording: {rows}.");
        }
    }
}
