using HrvTools.Series;

namespace HrvTools.Beats;

/// <summary>Makes a series of the beats that were found, with all that a user should know of them.</summary>
internal static class FoundSeries
{
    private const double LeastUsablePercent = 95;

    public static RRSeries Of(HrvSignal signal, SignalKind kind, List<FoundBeat> beats, WarningList warnings)
    {
        var noun = kind == SignalKind.Ppg ? "pulse wave" : "ECG";
        if (beats.Count(beat => !beat.FollowsGap) < 2)
        {
            throw new HrvException(
                HrvError.NoIntervals,
                $"No heartbeat shows in it. Read as {(kind == SignalKind.Ppg ? "a" : "an")} {noun}, "
                    + $"it is flat, noise or another kind of signal. "
                    + $"Check -Channel, -Signal, -SampleRate and -Population."
            );
        }

        var labels = BeatLabels.Of(beats, kind, signal.Population);
        var list = new BeatList();
        for (var i = 0; i < beats.Count; i++)
        {
            var isUntimed = kind == SignalKind.Ppg && labels[i] == 'Q' && !LiesMidway(beats, i);
            if (beats[i].FollowsGap || isUntimed)
            {
                list.Break();
            }

            if (!isUntimed)
            {
                list.Add(beats[i].Time, labels[i]);
            }
        }

        var channel = signal.Channel.Length > 0 ? $" '{signal.Channel}'" : "";
        var info = signal.Info.After(Invariant($"found beats in the {noun}{channel} at {signal.SampleRate:G6} Hz"));
        var series = list.Build(
            info with
            {
                Waveform = signal,
                Heights = kind == SignalKind.Ecg ? NormalHeights(beats, labels) : null,
                BeatsWereFound = true,
                Frame = new(0, signal.Source.Seconds, 0),
            },
            warnings
        );
        Warn(series, kind, warnings);
        return series;
    }

    private static BeatHeights NormalHeights(List<FoundBeat> beats, char[] labels)
    {
        var normal = beats.Where((_, i) => labels[i] == 'N').ToList();
        return new([.. normal.Select(beat => beat.Time)], [.. normal.Select(beat => beat.Height)]);
    }

    /// <summary>A pulse of an odd shape has no time that can be trusted, unless its neighbours bear it out.</summary>
    private static bool LiesMidway(List<FoundBeat> beats, int i) =>
        i > 0
        && i < beats.Count - 1
        && Math.Abs((beats[i].Time - beats[i - 1].Time) / (beats[i + 1].Time - beats[i].Time) - 1) < 0.12;

    private static void Warn(RRSeries series, SignalKind kind, WarningList warnings)
    {
        if (kind == SignalKind.Ppg)
        {
            warnings.AddRoutine(
                "Pulse",
                $"The beats come from a pulse wave, so this is pulse rate variability, which differs from an ECG's HRV."
            );
        }

        var usual = ValueColumn.TypicalValue(series.Values);
        var lostSeconds = series.NominalSeconds * (1 - series.UsablePercent / 100);
        if (series.UsablePercent < LeastUsablePercent && lostSeconds > 3 * usual / 1000)
        {
            warnings.Add(
                "Unreadable",
                $"Only {series.UsablePercent:F0}% of the waveform could be read. The rest is gaps."
            );
        }

        var profile = PopulationProfile.Of(series.Population);
        if (usual < profile.Shortest || usual > profile.Longest)
        {
            warnings.Add(
                "Rate",
                $"Its beats come at {60000 / usual:F0} a minute, "
                    + $"which does not suit -Population {series.Population}. Check that, -Channel and -SampleRate."
            );
        }
    }
}
