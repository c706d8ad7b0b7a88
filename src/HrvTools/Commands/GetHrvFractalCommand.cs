using HrvTools.Analyses.Fractal;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Separates a series' oscillations from its fractal background.</summary>
/// <remarks>
/// <para>Slow breathing alone raises AlphaC. This fits a fractional spectrum and a few peaks together, so that
/// FractalOrder, which is on AlphaC's scale, tells of the background alone. It needs 100 intervals.</para>
/// <para>The method is our own, and uses Whittle's likelihood. It does not tell breathing from the waves of blood
/// pressure, but PeakFrequency may.</para>
/// </remarks>
/// <example><code>Get-HrvFractal rest.txt</code>The background's order, and the oscillations' share.</example>
/// <example>
/// <code>Get-HrvFractal rest.txt | Export-HrvPlot fractal.svg</code>
/// The spectrum with its background and its peaks.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvFractal", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(FractalResult))]
public sealed class GetHrvFractalCommand : AnalysisCmdlet
{
    /// <summary>The most peaks to fit. The default is 3. A peak is added only if it clearly improves the fit.</summary>
    [Parameter]
    [ValidateRange(0, 8)]
    public int MaxPeaks { get; set; } = new FractalOptions().MaxPeaks;

    internal override AnalysisOptions ReadOptions() => new FractalOptions(MaxPeaks);
}
