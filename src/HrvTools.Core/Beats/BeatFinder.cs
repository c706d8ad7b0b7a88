using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Finds and labels the beats of a waveform, a passage at a time. See docs/beats.md.</summary>
internal static class BeatFinder
{
    private const double LeastSeconds = 3;

    public static RRSeries Find(HrvSignal signal, Workers workers)
    {
        var timeScale = new TimeScale(signal.SampleRate, signal.Population);
        RequireEnough(signal, timeScale);
        var reader = new PassageReader(signal.Data, timeScale);
        var kind = signal.Signal == SignalKind.Auto ? KindByShape.Of(reader, timeScale, workers) : signal.Signal;
        var traces = new Traces(timeScale, kind, reader.Longest);
        var track = new BeatTrack(timeScale);
        foreach (var passage in reader.Read(workers))
        {
            traces.Fill(passage.Samples.Span);
            var picker = new BeatPicker(PeakCandidates.Find(traces, timeScale), traces, timeScale, kind);
            var beats = picker.Pick();
            var quality = new SignalQuality(beats, passage, traces, timeScale, kind);
            if (quality.ShowsHeart)
            {
                track.Add(passage, beats, quality, picker.Template!.PeakOffset, traces);
            }
            else
            {
                track.Break();
            }
        }

        return FoundSeries.Of(signal, kind, track.Beats);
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
