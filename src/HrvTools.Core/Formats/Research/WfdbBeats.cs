using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Research;

/// <summary>Gathers the beats of a WFDB annotation file, and what its other marks say of the signal.</summary>
/// <param name="signals">How many signals the header names, or 0.</param>
internal sealed class WfdbBeats(int signals)
{
    private const int Noise = 14;
    private const int Artefact = 16;
    private const int FlutterWave = 31;
    private const int FlutterBegins = 32;
    private const int FlutterEnds = 33;
    private const int FirstCustomCode = 42;

    /// <summary>An interval this many times its neighbours has room for a beat that was not seen.</summary>
    private const double RoomForABeat = 1.5;
    private const double RoomAfterEctopic = 2;
    private const int Neighbours = 11;

    private readonly List<Annotated> beats = [];

    // In a noise mark's subtype, bits 4 and 5 say that the first and the second signal cannot be read.
    private readonly int unreadableBits = signals == 1 ? 0x10 : 0x30;
    private Signal sinceLastBeat;
    private bool isNoisy;
    private int? unreadableFrom;
    private int? flutterFrom;

    private enum Signal : byte
    {
        Clean,
        Doubtful,
        Lost,
    }

    public int Count => beats.Count;

    public void Add(WfdbAnnotations annotation)
    {
        if (annotation.BeatLabel is { } label)
        {
            if (beats.Count > 2 * RRSeries.MaxBeats)
            {
                throw SeriesBuilder.TooManyBeats();
            }

            beats.Add(new(annotation.Tick, annotation.Channel, label, sinceLastBeat));
            sinceLastBeat = Signal.Clean;
            return;
        }

        switch (annotation.Code)
        {
            case Noise:
                FollowQuality(annotation.Subtype);
                break;
            case FlutterBegins:
                flutterFrom = beats.Count;
                sinceLastBeat = Signal.Lost;
                break;
            case FlutterEnds:
                CloseStretch(ref flutterFrom);
                sinceLastBeat = Signal.Lost;
                break;
            case FlutterWave:
                sinceLastBeat = Signal.Lost;
                break;
            case Artefact or >= FirstCustomCode:
                sinceLastBeat = Worse(sinceLastBeat, Signal.Doubtful);
                break;
        }
    }

    public RRSeries Build(double rate, RecordingInfo info, NoteList notes)
    {
        KeepOneChannel(notes);
        double[] clean = [.. Enumerable.Range(1, Count - 1).Where(i => beats[i].Before == Signal.Clean).Select(Step)];
        var usual = clean.Length > 0 ? clean : [.. Enumerable.Range(1, Count - 1).Select(Step)];
        var list = new BeatList();
        var passed = 0;
        for (var i = 0; i < Count; i++)
        {
            var signal = beats[i].Before;
            var isDoubtful = i > 0 && signal == Signal.Doubtful;
            var hidesBeats = isDoubtful && Step(i) > Room(beats[i - 1].Label) * MedianNear(usual, passed);
            if (signal == Signal.Lost || hidesBeats)
            {
                list.LoseSignal("A mark of noise, artefact or flutter shows lost beats");
            }

            passed += signal == Signal.Clean ? 1 : 0;
            list.Add(beats[i].Tick / rate, beats[i].Label);
        }

        return list.Build(info, notes);
    }

    private static Signal Worse(Signal one, Signal other) => one > other ? one : other;

    /// <summary>The pause after an ectopic beat is long by nature, but shorter than two cycles.</summary>
    private static double Room(char opening) =>
        Beat.NormalLabels.IndexOf(opening) >= 0 ? RoomForABeat : RoomAfterEctopic;

    private static double MedianNear(double[] values, int index)
    {
        var count = Math.Min(Neighbours, values.Length);
        var first = Math.Min(Math.Max(0, index - count / 2), values.Length - count);
        return Sample.Median(values.AsSpan(first, count));
    }

    private double Step(int index) => beats[index].Tick - beats[index - 1].Tick;

    private void FollowQuality(int subtype)
    {
        if ((subtype & unreadableBits) == unreadableBits)
        {
            unreadableFrom = beats.Count;
            sinceLastBeat = Signal.Lost;
        }
        else if (subtype != 0 || isNoisy)
        {
            CloseStretch(ref unreadableFrom);
            sinceLastBeat = Worse(sinceLastBeat, Signal.Doubtful);
        }

        isNoisy = subtype != 0;
    }

    /// <summary>Beats inside a stretch are not believed. One that is never closed ends at the next beat.</summary>
    private void CloseStretch(ref int? from)
    {
        if (from is { } first)
        {
            beats.RemoveRange(Math.Min(first, Count), Math.Max(0, Count - first));
            sinceLastBeat = Signal.Lost;
        }

        from = null;
    }

    private void KeepOneChannel(NoteList notes)
    {
        if (DoubledBeats.OnlyChannel(beats.Select(beat => ((double)beat.Tick, beat.Channel))) is not { } channel)
        {
            return;
        }

        notes.Add(
            "Channels",
            $"Its beats are marked on several channels. Only channel {channel}, which has the most, was read."
        );
        var kept = 0;
        var signal = Signal.Clean;
        for (var i = 0; i < Count; i++)
        {
            signal = Worse(signal, beats[i].Before);
            if (beats[i].Channel == channel)
            {
                beats[kept++] = beats[i] with { Before = signal };
                signal = Signal.Clean;
            }
        }

        beats.RemoveRange(kept, Count - kept);
    }

    private readonly record struct Annotated(long Tick, int Channel, char Label, Signal Before);
}
