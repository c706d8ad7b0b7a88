using HrvTools.Analyses.Spectrum;
using HrvTools.Hosting;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Computes band powers by Welch's, Lomb and Scargle's, or Burg's method.</summary>
/// <remarks>
/// <para>All three give ms², averaged over the same overlapping segments, none of which spans a long gap. A recording
/// of 5.6 hours or more also gets ULF and the log-log slope.</para>
/// <para>A band that the recording is too short for is null, with the reason: by default HF needs 53 s, LF 100 s and
/// VLF 250 s.</para>
/// <para>The defaults given here are an adult's. The bands, the window, the rate and the longest gap follow the series'
/// population.</para>
/// <para>It follows the Task Force (Circulation 93:1043, 1996). No segment spans a long gap, the spline's loss is
/// corrected, and Lomb's method stops at half the heart rate.</para>
/// </remarks>
/// <example><code>Get-HrvSpectrum rest.txt</code>Welch's method, with the standard bands.</example>
/// <example>
/// <code>Get-HrvSpectrum rest.txt -Method Lomb -HfBand 0.15, 0.5</code>
/// No interpolation, and a wider HF band.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvSpectrum", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(SpectrumResult))]
public sealed class GetHrvSpectrumCommand : AnalysisCmdlet
{
    private static readonly SpectrumOptions Defaults = new();

    /// <summary>The estimator.</summary>
    [Parameter]
    [Alias("SpectrumMethod")]
    public SpectrumMethod Method { get; set; }

    /// <summary>The edges of the VLF band, in Hz. ULF is what lies below. The default is 0.0033, 0.04.</summary>
    [Parameter]
    public double[]? VlfBand { get; set; }

    /// <summary>The edges of the LF band, in Hz. The default is 0.04, 0.15.</summary>
    [Parameter]
    public double[]? LfBand { get; set; }

    /// <summary>The edges of the HF band, in Hz. The default is 0.15, 0.4.</summary>
    [Parameter]
    public double[]? HfBand { get; set; }

    /// <summary>The length of a segment, as hours:minutes:seconds or in seconds.</summary>
    [Parameter]
    [Duration]
    public TimeSpan Window { get; set; } = TimeSpan.FromSeconds(Defaults.WindowSeconds);

    /// <summary>
    /// The least overlap of successive segments, in percent, up to 95. It grows as needed for the segments to reach the
    /// end of the recording.
    /// </summary>
    [Parameter]
    public double Overlap { get; set; } = Defaults.OverlapPercent;

    /// <summary>The rate at which Welch and Burg sample the cubic spline through the intervals, in Hz.</summary>
    [Parameter]
    public double ResampleRate { get; set; } = Defaults.Rate;

    /// <summary>The order of Burg's model, in samples.</summary>
    [Parameter]
    [ValidateRange(1, 500)]
    public int Order { get; set; } = Defaults.Order;

    /// <summary>The longest gap that a segment may span, as hours:minutes:seconds or in seconds.</summary>
    [Parameter]
    [Duration]
    public TimeSpan MaxGap { get; set; } = TimeSpan.FromSeconds(Defaults.MaxGap);

    /// <summary>
    /// Leaves in the power that the spline loses at high frequencies, as most other tools do. Use it to match them.
    /// </summary>
    [Parameter]
    public SwitchParameter NoSplineCorrection { get; set; }

    internal override AnalysisOptions ReadOptions()
    {
        HrvException.RequireParameter(
            Method == SpectrumMethod.Burg || !IsBound(nameof(Order)),
            "-Order goes with -Method Burg."
        );
        var options = new SpectrumOptions
        {
            Method = Method,
            Vlf = Band.From(VlfBand),
            Lf = Band.From(LfBand),
            Hf = Band.From(HfBand),
            Order = Order,
            OverlapPercent = Overlap,
            CorrectsSplineLoss = !NoSplineCorrection,
        };

        // What is not given follows the population of each series.
        options = IsBound(nameof(Window)) ? options with { WindowSeconds = Window.TotalSeconds } : options;
        options = IsBound(nameof(ResampleRate)) ? options with { Rate = ResampleRate } : options;
        options = IsBound(nameof(MaxGap)) ? options with { MaxGap = MaxGap.TotalSeconds } : options;
        return options.ValidatedForSome();
    }
}
