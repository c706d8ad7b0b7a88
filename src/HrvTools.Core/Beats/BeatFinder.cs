using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Beats;

/// <summary>Finds and labels the beats of a waveform, a passage at a time. See docs/beats.md.</summary>
internal static class BeatFinder
{
    private const double LeastSeconds = 3;

    public static RRSeries Find(HrvSignal signal, Workers workers)
    {
        var notes = new NoteList();
        var (kind, beats) = Unlabelled(signal, notes, workers);
        var labels = beats.TrueForAll(beat => beat.FollowsGap)
            ? []
            : new BeatLabels(beats, signal.Population, workers).By(BeatLabels.Trained);
        var series = FoundSeries.Of(signal, kind, beats, labels, notes);
        return signal.Belt is { } belt
            ? series.With(
                series.Info.With(series.Source with { Belt = BeltSamples.Of(belt, signal.Population, workers) })
            )
            : series;
    }

    public static (SignalKind Kind, List<FoundBeat> Beats) Unlabelled(HrvSignal signal, NoteList notes, Workers workers)
    {
        var timeScale = new TimeScale(signal.SampleRate, signal.Population);
        RequireEnough(signal, timeScale);
        var reader = new PassageReader(signal.Data, timeScale);
        var kind = signal.Signal == SignalKind.Auto ? KindByShape.Of(reader, timeScale, workers) : signal.Signal;
        PassageReader[] readers =
        [
            reader,
            .. signal.OtherLeads.Select(lead => new PassageReader(lead.Data, timeScale)),
        ];
        Traces[] NewTraces() => Array.ConvertAll(readers, _ => new Traces(timeScale, kind, reader.Longest));
        var (track, choice) = (new BeatTrack(timeScale, kind), new LeadChoice(NewTraces(), NewTraces(), timeScale));
        var sideBySide = readers
            .Skip(1)
            .Aggregate(reader.Read(workers).Select(first => new[] { first }), (some, lead) =>
                some.Zip(lead.Read(workers), (before, passage) => (Passage[])[.. before, passage])
            );
        workers.Pipe(sideBySide.Select(choice.Of), leads =>
        {
            var picker = new BeatPicker(leads, timeScale, kind);
            var beats = picker.Pick();
            var quality = new SignalQuality(beats, leads, timeScale, kind);
            if (quality.ShowsHeart)
            {
                track.Add(leads, picker.Templates!, beats, quality);
            }
            else
            {
                track.Break();
            }
        });

        if (choice.Strangers.Count > 0)
        {
            string[] names = [signal.Channel, .. signal.OtherLeads.Select(lead => lead.Name)];
            notes.Add(
                "OtherHeart",
                $"The lead '{names[choice.Strangers.Min()]}' shows another heart than the others, and was left out. "
                    + $"Choose the person with -Channel."
            );
        }

        return (kind, track.Beats);
    }

    private static void RequireEnough(HrvSignal signal, TimeScale timeScale)
    {
        if (signal.SampleRate * timeScale.Ratio < TimeScale.LeastAdultRate)
        {
            throw HrvError.InvalidInput.Because(
                $"At {signal.SampleRate} Hz its samples are too far apart to show a beat. "
                    + $"-Population {signal.Population} needs {TimeScale.LeastAdultRate / timeScale.Ratio:F0} Hz.",
                parameter: "Population"
            );
        }

        if (signal.Data.Seconds < LeastSeconds * timeScale.Ratio)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: finding beats needs {LeastSeconds * timeScale.Ratio:G2} s of a waveform, "
                    + $"and it has {signal.Data.Seconds:G2} s."
            );
        }
    }
}
