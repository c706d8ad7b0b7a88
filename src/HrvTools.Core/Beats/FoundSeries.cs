using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Beats;

/// <summary>Makes a series of the beats that were found, with all that a user should know of them.</summary>
internal static class FoundSeries
{
    private const double LeastUsablePercent = 95;

    /// <summary>So many beats are lost at the edge of any waveform.</summary>
    private const double EdgeBeats = 2.5;

    public static RRSeries Of(HrvSignal signal, SignalKind kind, List<FoundBeat> beats, char[] labels, NoteList notes)
    {
        var noun = kind == SignalKind.Ppg ? "pulse wave" : "ECG";
        if (beats.Count(beat => !beat.FollowsGap) < 2)
        {
            throw HrvError.NoIntervals.Because(
                $"No heartbeat shows in it. Read as {(kind == SignalKind.Ppg ? "a" : "an")} {noun}, "
                    + $"it is flat, noise or another kind of signal. "
                    + $"Check -Channel, -Signal, -SampleRate and -Population.",
                parameter: "Channel"
            );
        }

        var list = new BeatList();
        for (var i = 0; i < beats.Count; i++)
        {
            if (beats[i].FollowsGap)
            {
                list.Break();
            }

            list.Add(beats[i].Time, labels[i], Labeller.Detector);
        }

        var names = signal.OtherLeads.Select(lead => lead.Name).Prepend(signal.Channel);
        var channel = signal.Channel.Length > 0 ? $" '{string.Join("', '", names)}'" : "";
        var info = signal.Info.After(Invariant($"found beats in the {noun}{channel} at {signal.SampleRate:G6} Hz"));
        var heights = kind == SignalKind.Ecg ? NormalHeights(beats, labels) : null;

        var series = list.Build(info.With(info.Source with { Waveform = signal, Heights = heights }), notes);
        series = series.With(series.Info, new(0, signal.Data.Seconds));
        AddNotes(series, kind, notes);
        return series.WithNotes(notes.Select(note => note with { IsFromImport = true }));
    }

    private static BeatSamples NormalHeights(List<FoundBeat> beats, char[] labels)
    {
        var normal = beats.Where((_, i) => labels[i] is 'N' or 'S').ToList();
        return new([.. normal.Select(beat => beat.Time)], [.. normal.Select(beat => beat.Height)]);
    }

    private static void AddNotes(RRSeries series, SignalKind kind, NoteList notes)
    {
        if (kind == SignalKind.Ppg)
        {
            notes.Add(
                "Pulse",
                $"The beats come from a pulse wave, so this is pulse rate variability, which differs from an ECG's HRV."
            );
        }

        var usual = ValueColumn.TypicalValue(series.Values);
        var unread = series.GetGapIndices().Prepend(0).Append(series.Beats).Select(series.Before);
        var level = series.UsablePercent < LeastUsablePercent ? NoteLevel.Warning : NoteLevel.Routine;
        notes.AddRange(
            from gap in unread
            where gap.Seconds > EdgeBeats * usual / 1000
            let note = Note.Loss("Unreadable", Invariant($"No beat could be read after {gap.From:F0} s"), gap.Seconds)
            select note with
            {
                Stretch = gap,
                Level = level,
            }
        );

        var profile = PopulationProfile.Of(series.Population);
        if (usual < profile.Shortest || usual > profile.Longest)
        {
            notes.Add(
                "Rate",
                $"Its beats come at {60000 / usual:F0} a minute, "
                    + $"which does not suit -Population {series.Population}. Check that, -Channel and -SampleRate."
            );
        }
    }
}
