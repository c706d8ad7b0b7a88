using HrvTools.Analyses.Dfa;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Computes the short-term and long-term exponents of detrended fluctuation analysis.</summary>
/// <remarks>
/// <para>Uses every whole scale of each range, with boxes from the start of the series. An exponent needs three boxes
/// of its largest scale, and is null otherwise: by default 48 and 192 intervals.</para>
/// <para>It follows Peng et al. (Chaos 5:82, 1995). Every whole scale is used, as in Kubios, and boxes may
/// overlap.</para>
/// </remarks>
/// <example><code>Get-Dfa rest.txt</code>Over 4 to 16 and 16 to 64 beats.</example>
/// <example><code>Get-Dfa rest.txt -ShortRange 4, 12 -LongRange 13, 64</code>With Kubios's ranges.</example>
/// <example>
/// <code>Split-RRSeries ramp.txt -Duration 120 -Step 5 | Get-Dfa -Overlap</code>
/// A running alpha 1.
/// </example>
[Cmdlet(VerbsCommon.Get, "Dfa", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(DfaResult))]
public sealed class GetDfaCommand : AnalysisCmdlet
{
    private static readonly DfaOptions Defaults = new();

    /// <summary>The smallest and largest scale of DfaAlpha1, in beats. The default is 4, 16.</summary>
    [Parameter]
    public int[]? ShortRange { get; set; }

    /// <summary>The smallest and largest scale of DfaAlpha2, in beats. The default is 16, 64.</summary>
    [Parameter]
    public int[]? LongRange { get; set; }

    /// <summary>Starts a box at every beat, which steadies the exponents of short, sliding windows.</summary>
    [Parameter]
    public SwitchParameter Overlap { get; set; }

    internal override AnalysisOptions ReadOptions() =>
        new DfaOptions(ShortRange ?? Defaults.ShortRange, LongRange ?? Defaults.LongRange)
        {
            Overlap = Overlap,
        }.Validated();
}
