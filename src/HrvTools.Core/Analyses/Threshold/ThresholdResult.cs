using HrvTools.Analyses.Threshold;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class ThresholdResult : HrvResult
{
    internal ThresholdResult(RRSeries series, NoteList notes, RampCurve ramp, ThresholdOptions options)
        : base(series, notes)
    {
        Ramp = ramp;
        WindowSeconds = options.WindowSeconds;
    }

    [Index("bpm", "The heart rate at which DFA alpha 1 falls through 0.75 during a ramp.")]
    public double? AerobicHR { get; internal init; }

    [Index("bpm", "The heart rate at which it falls through 0.5.")]
    public double? AnaerobicHR { get; internal init; }

    [Index("bpm", "The mean heart rate of the ramp's first window.")]
    public double RampStartHR => Ramp.HeartRates[0];

    [Index("bpm", "The mean heart rate of its last window, the highest of the recording.")]
    public double RampPeakHR => Ramp.HeartRates[^1];

    /// <summary>The length of the sliding window.</summary>
    [Setting]
    public double WindowSeconds { get; }

    internal RampCurve Ramp { get; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        [
            new(CurveKind.Threshold, "Windows", Ramp.HeartRates, Ramp.Alphas),
            new(CurveKind.Threshold, "Fit", Ramp.Fit.X, Ramp.Fit.Y),
        ];
}
