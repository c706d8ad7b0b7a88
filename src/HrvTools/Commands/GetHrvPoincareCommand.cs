using HrvTools.Analyses.Poincare;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Measures the Poincaré plot: its width, length and asymmetry.</summary>
/// <remarks>
/// <para>Plots each interval against the next, never across a gap. Gives SD1, SD2 and their ratio, and Guzik's and
/// Porta's indices of whether the heart slows down and speeds up alike.</para>
/// <para>It follows Brennan et al. (IEEE Trans Biomed Eng 48:1342, 2001). SD2 is measured on the plot, and not derived
/// from SDNN.</para>
/// </remarks>
/// <example><code>Get-HrvPoincare rest.txt</code>One recording.</example>
[Cmdlet(VerbsCommon.Get, "HrvPoincare", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PoincareResult))]
public sealed class GetHrvPoincareCommand : AnalysisCmdlet
{
    internal override AnalysisOptions ReadOptions() => new PoincareOptions();
}
