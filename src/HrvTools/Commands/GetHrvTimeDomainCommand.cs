using HrvTools.Analyses.TimeDomain;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Computes the time-domain and geometric indices.</summary>
/// <remarks>
/// <para>Gives the indices of the 1996 Task Force: SDNN, RMSSD, pNN50, SDANN, the triangular index and TINN. It adds
/// SDSD, the least and greatest heart rate, Baevsky's stress index, deceleration and acceleration capacity, and
/// fragmentation. Successive differences never cross a gap. An index that needs a longer series is null, and -Verbose
/// says why.</para>
/// <para>Adults also get Kubios's PnsIndex and SnsIndex, under either convention. Kubios's definitions were inferred
/// from its reports.</para>
/// <para>It follows the Task Force (Circulation 93:1043, 1996). No difference crosses a gap, and a segment of SDANN
/// needs beats in half of its time.</para>
/// </remarks>
/// <example><code>Get-HrvTimeDomain rest.txt | Format-List</code>Every index.</example>
/// <example>
/// <code>Get-HrvTimeDomain rest.txt -Convention Kubios | Format-List TriangularIndex, Tinn, SqrtStressIndex</code>
/// The values that Kubios prints.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvTimeDomain", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(TimeDomainResult))]
public sealed class GetHrvTimeDomainCommand : AnalysisCmdlet
{
    /// <summary>How many beats MinHR and MaxHR average over.</summary>
    [Parameter]
    [ValidateRange(1, 1000)]
    public int HeartRateBeats { get; set; } = 1;

    /// <summary>The x of PnnX, in ms. The default is the population's: 50 for people.</summary>
    [Parameter]
    [ValidateRange(0.001, 10000)]
    public double? PnnThreshold { get; set; }

    /// <summary>
    /// Whose definitions TriangularIndex, Tinn and StressIndex follow. What Kubios prints as its stress index is
    /// SqrtStressIndex.
    /// </summary>
    [Parameter]
    public HrvConvention Convention { get; set; }

    internal override AnalysisOptions ReadOptions() =>
        new TimeDomainOptions(HeartRateBeats) { PnnThreshold = PnnThreshold, Convention = Convention };
}
