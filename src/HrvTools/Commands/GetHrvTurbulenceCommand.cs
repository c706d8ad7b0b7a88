using HrvTools.Analyses.Turbulence;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Measures heart rate turbulence: how the sinus rhythm answers premature ventricular beats.</summary>
/// <remarks>
/// <para>It needs beats labelled V, from an ECG, an annotation file or Edit-RRSeries. Do not clean the series first,
/// since that takes those beats away.</para>
/// <para>TurbulenceOnset is the change from the two intervals before such a beat to the two after its pause, in
/// percent; normally it is below 0. TurbulenceSlope is the steepest lengthening over five of the next 15 mean
/// intervals, in ms a beat; normally it is above 2.5. VentricularBeats counts the labelled beats, and EctopicBeats
/// those that passed the filters and were used. With too few, both values are null and Notes says why.</para>
/// <para>It follows Bauer et al. (J Am Coll Cardiol 52:1353, 2008).</para>
/// </remarks>
/// <example><code>Get-HrvTurbulence holter.csv</code>Onset and slope, from a file with labelled beats.</example>
/// <example>
/// <code>Get-HrvTurbulence holter.csv | Export-HrvPlot turbulence.svg</code>
/// The mean response, with its steepest rise.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvTurbulence", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(TurbulenceResult))]
public sealed class GetHrvTurbulenceCommand : AnalysisCmdlet
{
    /// <summary>The fewest usable ventricular beats that give a value. One from fewer than five gets a note.</summary>
    [Parameter]
    [ValidateRange(1, 100000)]
    public int MinEctopicBeats { get; set; } = TurbulenceOptions.UsualEctopicBeats;

    internal override AnalysisOptions ReadOptions() => new TurbulenceOptions(MinEctopicBeats);
}
