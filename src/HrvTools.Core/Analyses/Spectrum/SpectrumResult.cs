using HrvTools.Analyses.Spectrum;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class SpectrumResult : HrvResult
{
    internal SpectrumResult(RRSeries series, NoteList notes, SpectrumOptions options)
        : base(series, notes) => Options = options;

    [Index("ms²", "Power at very low frequencies.")]
    public double? Vlf { get; internal set; }

    [Index("ms²", "Power at low frequencies: blood-pressure waves, and breathing slower than nine a minute.")]
    public double? Lf { get; internal set; }

    [Index("ms²", "Power at high frequencies: ordinary breathing.")]
    public double? Hf { get; internal set; }

    [Index("", "LF over HF. It follows the breathing rate, so it is no simple measure of autonomic balance.")]
    public double? LfHf => Lf / Hf;

    [Index("ln(ms²)", "The natural logarithm of LF, which suits statistics better.")]
    public double? LnLf => Lf is { } power ? Math.Log(power) : null;

    [Index("ln(ms²)", "The natural logarithm of HF.")]
    public double? LnHf => Hf is { } power ? Math.Log(power) : null;

    [Index("n.u.", "LF as a percentage of LF + HF.")]
    public double? LfNu => 100 * Lf / (Lf + Hf);

    [Index("n.u.", "HF as a percentage of LF + HF.")]
    public double? HfNu => 100 * Hf / (Lf + Hf);

    [Index("ms²", "VLF + LF + HF.")]
    public double? TotalPower => Vlf + Lf + Hf;

    [Index("%", "VLF as a share of that total.")]
    public double? VlfPercent => 100 * Vlf / TotalPower;

    [Index("%", "LF as a share of that total.")]
    public double? LfPercent => 100 * Lf / TotalPower;

    [Index("%", "HF as a share of that total.")]
    public double? HfPercent => 100 * Hf / TotalPower;

    [Index("Hz", "Where the VLF band is highest.")]
    public double? VlfPeak { get; internal set; }

    [Index("Hz", "Where the LF band is highest.")]
    public double? LfPeak { get; internal set; }

    [Index("Hz", "Where the HF band is highest: as a rule, the breathing rate.")]
    public double? HfPeak { get; internal set; }

    [Index("ms²", "Power below the VLF band, over the whole of a long recording.")]
    public double? Ulf { get; internal set; }

    [Index("", "The slope of log power on log frequency from 0.0001 to 0.01 Hz. -1 is 1/f.")]
    public double? SpectralSlope { get; internal set; }

    [Index("", "That line at 1 Hz, as log10 of ms²/Hz.")]
    public double? SpectralIntercept { get; internal set; }

    [Index("", "How straight that line is.")]
    public double? SpectralSlopeRSquared { get; internal set; }

    [Index("%", "The share of the recording, in stretches long enough for LF, that the spectrum rests on.")]
    public double CoveragePercent { get; internal set; }

    /// <summary>The estimator.</summary>
    [Setting]
    public SpectrumMethod Method => Options.Method;

    /// <summary>The VLF band, in Hz.</summary>
    [Setting]
    public string VlfBand => Options.Vlf.ToString();

    /// <summary>The LF band, in Hz.</summary>
    [Setting]
    public string LfBand => Options.Lf.ToString();

    /// <summary>The HF band, in Hz.</summary>
    [Setting]
    public string HfBand => Options.Hf.ToString();

    /// <summary>The longest segment, in seconds.</summary>
    [Setting]
    public double WindowSeconds => Options.WindowSeconds;

    /// <summary>The rate of the spline, in Hz. Null for Lomb, which needs none.</summary>
    [Setting]
    public double? ResampleRate => Method == SpectrumMethod.Lomb ? null : Options.Rate;

    /// <summary>The order of Burg's model. Null for the other methods.</summary>
    [Setting]
    public int? Order => Method == SpectrumMethod.Burg ? Options.Order : null;

    /// <summary>The longest gap that a segment may span.</summary>
    [Setting]
    public double MaxGapSeconds => Options.MaxGap;

    /// <summary>
    /// Whether the spline's known loss at high frequencies was divided out. Null for Lomb, which has none.
    /// </summary>
    [Setting]
    public bool? SplineCorrection => Method == SpectrumMethod.Lomb ? null : Options.CorrectsSplineLoss;

    /// <summary>The least share of a segment that the next one covers too.</summary>
    [Setting]
    public double OverlapPercent => Options.OverlapPercent;

    internal SpectrumOptions Options { get; }

    internal Density? ShortTerm { get; set; }

    internal Density? LongTerm { get; set; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers)
    {
        yield return new(CurveKind.Spectrum, Method.ToString(), ShortTerm?.Frequencies ?? [], ShortTerm?.Values ?? []);
        if (LongTerm is { } density)
        {
            yield return new(
                CurveKind.LongTermSpectrum,
                nameof(SpectrumMethod.Lomb),
                density.Frequencies,
                density.Values
            );
        }
    }
}
