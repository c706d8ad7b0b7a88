using HrvTools.Analyses.AlphaC;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Finds AlphaC, the order of fractional differintegration that leaves a series the least variance.</summary>
/// <remarks>
/// <para>SDNN and RMSSD are the standard deviation of a series differentiated 0 and 1 times. AlphaC is the order from
/// -3 to 3, whole or not, at which that deviation is least: 0 for white noise, 0.5 for 1/f noise and 1 for a random
/// walk. It rises with slow, deep breathing.</para>
/// <para>It needs 50 intervals; its authors take 1,000. Runs on either side of a gap are joined.</para>
/// <para>It follows García-González et al. (2013, doi:10.1016/j.cmpb.2013.02.009). The search stops on the order and
/// not on the SD. The standard error and MonofractalMisfit are our own.</para>
/// </remarks>
/// <example><code>Get-AlphaC rest.txt</code>One recording.</example>
/// <example>
/// <code>Get-ChildItem chi -File | Get-AlphaC | Export-Csv alphac.csv</code>
/// A table of a whole folder.
/// </example>
[Cmdlet(VerbsCommon.Get, "AlphaC", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(AlphaCResult))]
public sealed class GetAlphaCCommand : AnalysisCmdlet
{
    internal override AnalysisOptions ReadOptions() => new AlphaCOptions();
}
