using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Beats;

/// <summary>Finds and labels the beats of a waveform, a passage at a time. See docs/beats.md.</summary>
internal static class BeatFinder
{
    private const double LeastSeconds = 3;

    public static RRSeries Find(HrvSignal signal, WarningList warnings, Workers workers)
    {
        var pace = new Pace(signal.SampleRate, signal.Population);
        RequireEnough(signal, pace);
        var reader = new PassageReader(signal.Source, pace);
        var kind = signal.Signal == SignalKind.Auto ? KindByShape.Of(reader, pace, workers) : signal.Signal;
        var traces = new Traces(pace, kind, reader.Longest);
        var track = new BeatTrack(pace);
        foreach (var passage in reader.Read(workers))
        {
            traces.Fill(passage.Samples.Span);
            var picker = new BeatPicker(Humps.Find(traces, pace), traces, pace, kind);
            var beats = picker.Pick();
            if (new HeartSigns(beats, passage, traces, pace, kind).ShowHeart)
            {
                track.Add(passage, beats, picker.Template!.PeakOffset, traces);
            }
            else
            {
                track.Break();
            }
        }

        return FoundSeries.Of(signal, kind, track.Beats, warnings);
    }

    private static void RequireEnough(HrvSignal signal, Pace pace)
    {
        if (signal.SampleRate * pace.TimeScale < Pace.LeastAdultRate)
        {
            throw new HrvException(
                HrvError.InvalidInput,
                $"At {signal.SampleRate} Hz its samples are too far apart to show a beat. "
                    + $"-Population {signal.Population} needs {Pace.LeastAdultRate / pace.TimeScale:F0} Hz."
            );
        }

        if (signal.Source.Seconds < LeastSeconds * pace.TimeScale)
        {
            throw new HrvException(
                HrvError.TooShort,
                $"It is too short: finding beats needs {LeastSeconds * pace.TimeScale:G2} s of a waveform, "
                    + $"and it has {signal.Source.Seconds:G2} s."
            );
        }
    }
}
