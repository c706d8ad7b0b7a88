using HrvTools.Analyses.Attractor;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Estimates the correlation dimension and the largest Lyapunov exponent, where a series has them.</summary>
/// <remarks>
/// <para>The methods are those of Grassberger and Procaccia and of Rosenstein, both with a Theiler window. Each value
/// is the slope of a curve in its scaling region, where it is straight.</para>
/// <para>CorrelationDimension tells how many dimensions the stretches fill. Lyapunov is the rate at which neighbouring
/// stretches part, as a natural logarithm for each beat. CorrelationDimensionRSquared and LyapunovRSquared tell how
/// straight the two fitted parts are. Stretches within TheilerWindow beats of each other are not compared.</para>
/// <para>Noise has no scaling region, and heart data seldom has one. The value is then null, and -Verbose says why.
/// The curves are always there, for Get-HrvCurve and Export-HrvPlot.</para>
/// <para>It follows Grassberger and Procaccia (Phys Rev Lett 50:346, 1983) and Rosenstein et al. (Physica D 65:117,
/// 1993). The rules that find a scaling region are our own.</para>
/// </remarks>
/// <example>
/// <code>New-RRSeries -Model Henon -Beats 5000 | Get-HrvAttractor -Dimension 3</code>
/// Both values, for a map that is known to be chaotic.
/// </example>
/// <example>
/// <code>Get-HrvAttractor rest.txt | Export-HrvPlot divergence.svg -Kind Divergence</code>
/// How neighbouring stretches part.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvAttractor", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(AttractorResult))]
public sealed class GetHrvAttractorCommand : AnalysisCmdlet
{
    private static readonly AttractorOptions Defaults = new();

    /// <summary>The number of intervals in a stretch: the embedding dimension. The default is 10.</summary>
    [Parameter]
    [ValidateRange(1, 50)]
    public int Dimension { get; set; } = Defaults.Dimension;

    /// <summary>The step between the intervals of a stretch, in beats. The default is 1.</summary>
    [Parameter]
    [ValidateRange(1, 1000)]
    public int Lag { get; set; } = Defaults.Lag;

    internal override AnalysisOptions ReadOptions() => new AttractorOptions(Dimension, Lag);
}
