using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Series.Waves;

namespace HrvTools.Analyses.Breathing;

/// <summary>The rate of breathing, and how far it swings the intervals. See docs/analyses.md.</summary>
internal static class BreathingAnalysis
{
    private const string Method = "a breathing rate";

    /// <summary>A window agrees with the median if it lies within this share of it.</summary>
    private const double Agreement = 0.25;
    private const double LeastAgreeing = 2.0 / 3;

    /// <summary>With fewer windows than this, chance may have made their peaks.</summary>
    private const int SureWindows = 4;

    /// <summary>With fewer beats in a breath, faster breathing may be mirrored to the rate found.</summary>
    private const double LeastBeatsPerBreath = 2.3;

    public static BreathingResult Analyze(RRSeries series, Workers workers)
    {
        series.RequireKind(Method, SeriesKind.Intervals, SeriesKind.Detrended);
        if (series.Source is { Heights: null, Belt: null })
        {
            series.RequireVariation(Method);
        }

        var windows = new SlidingWindows(series);
        var track = BreathTrack.Of(series, windows, workers);
        if (track.Usable == 0)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: {Method} needs {windows.Seconds} s of beats with few gaps, "
                    + $"and it has no such stretch."
            );
        }

        var notes = new NoteList();
        if (track.ClearShare < BreathTrack.LeastShare)
        {
            notes.Add(
                Note.NoValue,
                $"No BreathingRate or Rsa: breathing stands out in only {track.Breaths.Count} of "
                    + $"{track.Usable} windows.",
                "BreathingRate",
                "Rsa"
            );
            return new(series, notes, windows, track);
        }

        var hertz = BreathTrack.Median(track.Breaths);
        WarnOfLimits(series, track, hertz, notes);
        return new(series, notes, windows, track)
        {
            BreathingRate = 60 * hertz,
            Rsa = notes.ValueOrNull(
                MeanSwing(series, windows, track, workers),
                "the beats are too few to follow the breathing where it shows",
                nameof(BreathingResult.Rsa)
            ),
        };
    }

    private static double MeanSwing(RRSeries series, SlidingWindows windows, BreathTrack track, Workers workers)
    {
        var picker = new BreathPicker(windows, series.Population);
        double Swing(Breath breath) =>
            windows.Density(breath.Window, series.Times, series.Values) is { } density
            && breath.Hertz < density.Length * windows.Step
                ? picker.Swing(density, breath.Hertz)
                : double.NaN;
        var swings = workers.Map(track.Breaths.Count, i => Swing(track.Breaths[i]));
        return swings.Where(Portable.IsFinite).DefaultIfEmpty(double.NaN).Average();
    }

    private static void WarnOfLimits(RRSeries series, BreathTrack track, double hertz, NoteList notes)
    {
        var clear = track.Breaths.Count;
        if (track.ClearShare < BreathTrack.SureShare || clear < SureWindows)
        {
            notes.Add(
                "FaintBreathing",
                $"BreathingRate is uncertain: it rests on only {clear} of {track.Usable} windows."
            );
        }
        else if (track.Source == BreathingSource.Intervals && 2 * track.Breaths.Count(breath => breath.IsFaint) > clear)
        {
            notes.Add("FaintBreathing", "BreathingRate is uncertain: its wave shows only in the mean of some minutes.");
        }

        if (track.Breaths.Count(breath => Math.Abs(breath.Hertz / hertz - 1) <= Agreement) < LeastAgreeing * clear)
        {
            notes.Add(
                "UnsteadyBreathing",
                "BreathingRate is the median of rates that differ widely. Look at its chart, or split the recording."
            );
        }

        if (track.Source == BreathingSource.Intervals && hertz < PopulationProfile.Of(series.Population).BandEdges[2])
        {
            notes.Add(
                "SlowBreathing",
                "A slow wave rules the intervals, and was taken for breathing. Blood pressure can make such a wave too."
            );
        }

        if (1000 / Sample.Mean(series.Intervals) < LeastBeatsPerBreath * hertz)
        {
            notes.Add(
                "FastBreathing",
                track.Source == BreathingSource.Belt
                    ? "BreathingRate is very fast for this heart. It may mirror faster breathing, or the pulse in a "
                        + "loose belt."
                    : "BreathingRate is near half of the heart rate, the most that beats can show. It may really be "
                        + "faster."
            );
        }
    }
}
