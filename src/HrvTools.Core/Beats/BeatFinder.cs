using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Finds and labels the beats of a waveform, a passage at a time. See docs/beats.md.</summary>
internal static class BeatFinder
{
    private const double LeastSeconds = 3;

    public static RRSeries Find(HrvSignal signal, Workers workers)
    {
        var (kind, beats) = Unlabelled(signal, workers);
        var series = FoundSeries.Of(signal, kind, beats, BeatLabels.Of(beats, signal.Population, LabelModels.Trained));
        return signal.Belt is { } belt
            ? series.With(series.Info.With(series.Source with { Belt = BeltSamples.Of(belt, beats, workers) }))
            : series;
    }

    public static (SignalKind Kind, List<FoundBeat> Beats) Unlabelled(HrvSignal signal, Workers workers)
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
        var traces = Array.ConvertAll(readers, _ => new Traces(timeScale, kind, reader.Longest));
        var track = new BeatTrack(timeScale, kind);
        var sideBySide = readers
            .Skip(1)
            .Aggregate(reader.Read(workers).Select(first => new[] { first }), (some, lead) =>
                some.Zip(lead.Read(workers), (before, passage) => (Passage[])[.. before, passage])
            );
        foreach (var passages in sideBySide)
        {
            var leads = new Leads(traces, passages, timeScale);
            var picker = new BeatPicker(leads, timeScale, kind);
            var beats = picker.Pick();
            var quality = new SignalQuality(beats, traces[leads.Main], timeScale, kind);
            if (quality.ShowsHeart)
            {
                track.Add(leads, picker.Templates!, beats, quality);
            }
            else
            {
                track.Break();
            }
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
