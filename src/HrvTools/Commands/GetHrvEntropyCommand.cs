using HrvTools.Analyses.Entropy;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Computes sample, approximate and multiscale entropy.</summary>
/// <remarks>
/// <para>Sample entropy follows Richman and Moorman, and so differs slightly from Kubios's. Multiscale entropy is the
/// sample entropy of means over 1, 2, 3 and more beats, with the tolerance of the whole series. It needs 50 intervals,
/// and 50 for each scale.</para>
/// <para>It follows Richman and Moorman (Am J Physiol 278:H2039, 2000) and Costa et al. (Phys Rev Lett 89:068102,
/// 2002). Runs are joined across gaps.</para>
/// </remarks>
/// <example><code>Get-HrvEntropy rest.txt</code>With m = 2 and r = 0.2 SD.</example>
/// <example>
/// <code>Get-HrvEntropy rest.txt -Tolerance 0.15 -MaxScale 20 | Get-HrvCurve</code>
/// Sample entropy by scale.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvEntropy", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(EntropyResult))]
public sealed class GetHrvEntropyCommand : AnalysisCmdlet
{
    private static readonly EntropyOptions Defaults = new();

    /// <summary>The length m of the stretches compared, in beats.</summary>
    [Parameter]
    [ValidateRange(1, 10)]
    public int Dimension { get; set; } = Defaults.Dimension;

    /// <summary>How far values may differ and still match, in standard deviations of the series.</summary>
    [Parameter]
    public double Tolerance { get; set; } = Defaults.Tolerance;

    /// <summary>The coarsest scale of multiscale entropy, in beats.</summary>
    [Parameter]
    [ValidateRange(1, 1000)]
    public int MaxScale { get; set; } = Defaults.MaxScale;

    internal override AnalysisOptions ReadOptions() => new EntropyOptions(Dimension, Tolerance, MaxScale).Validated();
}
