using HrvTools.Analyses.Ardi;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Computes the autoregressive dimensionality index.</summary>
/// <remarks>
/// <para>Cuts the series into segments, finds for each how many past beats predict the next one best, and gives the
/// share of segments that need a long past.</para>
/// <para>It needs one segment of 200 intervals, but moves in steps of one segment; its authors take 30.</para>
/// <para>It follows Kindelán Cira, Morales and Hernández Cáceres's study of yoga meditation (Revista Cubana de
/// Informática Médica, 2011). It names no kernel, bandwidths or highest order, so those are our own.</para>
/// </remarks>
/// <example><code>Get-Ardi rest.txt</code>With segments of 200 beats.</example>
/// <example><code>Get-Ardi rest.txt -SegmentLength 110 | Get-HrvCurve</code>The order of each segment.</example>
[Cmdlet(VerbsCommon.Get, "Ardi", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(ArdiResult))]
public sealed class GetArdiCommand : AnalysisCmdlet
{
    private static readonly ArdiOptions Defaults = new();

    /// <summary>The beats in a segment. Beats after the last whole segment are not used.</summary>
    [Parameter]
    [ValidateRange(11, 10000)]
    public int SegmentLength { get; set; } = ArdiOptions.DefaultSegmentLength;

    /// <summary>The longest past to try, in beats.</summary>
    [Parameter]
    [ValidateRange(1, 200)]
    public int MaxOrder { get; set; } = ArdiOptions.DefaultMaxOrder;

    /// <summary>The order, in beats, from which a segment counts as high.</summary>
    [Parameter]
    [ValidateRange(1, 200)]
    public int Threshold { get; set; } = ArdiOptions.DefaultThreshold;

    /// <summary>
    /// The kernel widths to try, in standard deviations of the segment. The default is 2^(k/2) for k from -10 to 6.
    /// </summary>
    [Parameter]
    [ValidateCount(1, 100)]
    public double[]? Bandwidth { get; set; }

    internal override AnalysisOptions ReadOptions() =>
        new ArdiOptions
        {
            SegmentLength = SegmentLength,
            MaxOrder = MaxOrder,
            Threshold = Threshold,
            Bandwidths = Bandwidth ?? Defaults.Bandwidths,
        }.Validated();
}
