using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;
using HrvTools.Series.Waves;

namespace HrvTools;

public sealed class BreathingResult : HrvResult
{
    private readonly SlidingWindows windows;
    private readonly BreathTrack track;

    internal BreathingResult(RRSeries series, NoteList notes, SlidingWindows windows, BreathTrack track)
        : base(series, notes)
    {
        this.windows = windows;
        this.track = track;
    }

    [Index("/min", "Breaths a minute: the median of the windows in which breathing stands out.")]
    public double? BreathingRate { get; internal init; }

    [Index("ms", "Respiratory sinus arrhythmia: the intervals' mean swing within a breath, from trough to crest.")]
    public double? Rsa { get; internal init; }

    [Index("%", "The share of the windows in which breathing stands out. Below 50 the rate is uncertain.")]
    public double BreathingClarity => 100 * track.ClearShare;

    /// <summary>Whether the rate comes from a belt, the heights of an ECG's R waves or the intervals.</summary>
    [Setting]
    public BreathingSource Source => track.Source;

    /// <summary>The length of the sliding window, which the population sets.</summary>
    [Setting]
    public double WindowSeconds => windows.Seconds;

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        [
            new(
                CurveKind.Breathing,
                Source.ToString(),
                track.Breaths.ConvertAll(breath => windows.Middle(breath.Window)),
                track.Breaths.ConvertAll(breath => 60 * breath.Hertz)
            ),
        ];
}
