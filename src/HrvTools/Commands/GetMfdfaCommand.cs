using HrvTools.Analyses.Mfdfa;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Runs multifractal detrended fluctuation analysis.</summary>
/// <remarks>
/// <para>Measures how small fluctuations (negative q) and large ones (positive q) grow with the time scale, and sums
/// that up as the peak, width and lean of the singularity spectrum.</para>
/// <para>The scales decide the result, so report them, and set -MaxScale when you compare series of different lengths.
/// The defaults need 128 intervals; 1,000 or more give a useful spectrum.</para>
/// <para>It follows Kantelhardt et al. (Physica A 316:87, 2002). The derivative of h(q) is exact, flat boxes are left
/// out for q up to 0, and the default scales are our own.</para>
/// </remarks>
/// <example><code>Get-Mfdfa rest.txt</code>With the default scales.</example>
/// <example>
/// <code>Get-Mfdfa rest.txt -Q (-3..3) -Order 2 | Get-HrvCurve -Curve Hq</code>
/// The generalised Hurst exponents after quadratic detrending.
/// </example>
[Cmdlet(VerbsCommon.Get, "Mfdfa", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(MfdfaResult))]
public sealed class GetMfdfaCommand : AnalysisCmdlet
{
    private static readonly MfdfaOptions Defaults = new();

    /// <summary>The moments. The default is -5 to 5 in steps of 0.5.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Q { get; set; }

    /// <summary>The order of the polynomial taken off each box.</summary>
    [Parameter]
    [ValidateRange(1, 8)]
    public int Order { get; set; } = MfdfaOptions.DefaultOrder;

    /// <summary>The smallest box, in beats.</summary>
    [Parameter]
    [ValidateRange(3, RRSeries.MaxBeats)]
    public int MinScale { get; set; } = MfdfaOptions.DefaultMinScale;

    /// <summary>The largest box, in beats. The default is a quarter of the series.</summary>
    [Parameter]
    public int? MaxScale { get; set; }

    /// <summary>How many log-spaced scales to take. Repeats after rounding are dropped.</summary>
    [Parameter]
    [ValidateRange(3, 1000)]
    public int ScaleCount { get; set; } = MfdfaOptions.DefaultScaleCount;

    internal override AnalysisOptions ReadOptions() =>
        new MfdfaOptions
        {
            Q = Q ?? Defaults.Q,
            Order = Order,
            MinScale = MinScale,
            MaxScale = MaxScale,
            ScaleCount = ScaleCount,
        }.Validated();
}
