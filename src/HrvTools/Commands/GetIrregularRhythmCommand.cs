using HrvTools.Hosting;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Commands;

/// <summary>Lists the stretches whose intervals change widely and with no pattern, as in fibrillation.</summary>
/// <remarks>
/// <para>It works from the intervals alone, and spares bigeminy and deep breathing, which have a pattern. It is for
/// screening research data and gives no diagnosis: flutter, very frequent ectopic beats and badly detected beats can
/// look the same, and finding nothing rules nothing out.</para>
/// <para>Select-RRSeries -Regular leaves the same stretches out.</para>
/// <para>The rules are our own. Their thresholds were chosen on the MIT-BIH Atrial Fibrillation and Arrhythmia
/// Databases at PhysioNet (Goldberger et al., Circulation 101:e215, 2000).</para>
/// </remarks>
/// <example>
/// <code>New-RRSeries -Ectopic 20 | Get-IrregularRhythm</code>
/// Lists nothing: the rhythm between the ectopic beats is steady.
/// </example>
/// <example>
/// <code>Get-IrregularRhythm rest.txt | Measure-Object Percent -Sum</code>
/// The share of a recording's intervals that lie in such stretches.
/// </example>
[Cmdlet(VerbsCommon.Get, "IrregularRhythm", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(IrregularStretch))]
public sealed class GetIrregularRhythmCommand : SeriesCmdlet
{
    private protected override void Process(RRSeries series, Job job)
    {
        var notes = new NoteList();
        var stretches = IrregularRhythm.List(series, notes);
        job.Tell(notes, Subject.Of(series));
        foreach (var stretch in stretches)
        {
            job.Emit(stretch, series);
        }
    }
}
