using HrvTools.Numerics;
using HrvTools.Series.Waves;

namespace HrvTools.Analyses.Spectrum;

/// <summary>Says when most of a recording's breathing lies outside the HF band.</summary>
internal static class BreathingNote
{
    /// <summary>So many windows tell what holds for most of a recording, however long it is.</summary>
    private const int MostWindows = 100;

    /// <summary>In a window or two, a wave of blood pressure can pass for slow breathing.</summary>
    private const int LeastWindows = 3;

    public static BreathTrack Track(RRSeries series, Workers workers) =>
        BreathTrack.Of(series, new SlidingWindows(series, most: MostWindows), workers);

    public static void Add(SpectrumResult result, BreathTrack? track)
    {
        if (result.Hf is null || track is null)
        {
            return;
        }

        var band = result.Options.Hf;
        void Warn(string side, List<Breath> outside)
        {
            if (outside.Count >= LeastWindows && outside.Count > BreathTrack.SureShare * track.Usable)
            {
                result.OwnNotes.Add(
                    "Breathing",
                    $"Breathing seems to be at {60 * BreathTrack.Median(outside):F1} a minute, {side} the HF band's "
                        + $"{60 * band.Low:0.#} to {60 * band.High:0.#}, so Hf misses it and LfHf misleads. "
                        + $"See Get-HrvBreathing.",
                    "Lf",
                    "Hf",
                    "LfHf"
                );
            }
        }

        // A faint wave in the intervals may be one of blood pressure, and is no cause for alarm.
        var sure = track.Breaths.FindAll(breath => !breath.IsFaint || track.Source != BreathingSource.Intervals);
        Warn("below", sure.FindAll(breath => breath.Hertz < band.Low));
        Warn("above", sure.FindAll(breath => breath.Hertz > band.High));
    }
}
