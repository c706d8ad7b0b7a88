using HrvTools.Formats.Research;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>The waveforms of a WFDB record, reached through its header or a signal file.</summary>
internal static class WfdbSignals
{
    /// <summary>Null for a file of annotations.</summary>
    public static SignalFile? Open(InputFile file)
    {
        if ((WfdbHeader.IsHeader(file.Path) ? WfdbHeader.Require(file) : WfdbHeader.Naming(file)) is not { } header)
        {
            return null;
        }

        var info = file.Info.With(header.Clock).WithMainFile(header.File);
        return new(info, header.HasSegments ? OfSegments(file, header) : OfOneSegment(file, header));
    }

    private static SignalChannel[] OfOneSegment(InputFile file, WfdbHeader header)
    {
        var signals = WfdbSignal.AllOf(header);
        if (signals is [var first, ..] && Array.TrueForAll(signals, signal => signal.IsFlac))
        {
            throw first.FlacRefusal();
        }

        return Array.ConvertAll(signals, signal => new SignalChannel(signal.Name, signal.Unit, () =>
            SampleBlocks.AtStatedRate(file, Samples(file, header, signals, signal, header.Frames))
        ));
    }

    /// <summary>
    /// A first segment of no length lists the signals, and each later one has some of them, in any order.
    /// Without it, every segment has the same signals in the same order.
    /// </summary>
    private static SignalChannel[] OfSegments(InputFile file, WfdbHeader header)
    {
        var segments = header.Lines.Take((int)(header.Segments ?? 0)).Select(line => Segment.Read(file, line)).ToList();
        if (segments.Count < header.Segments)
        {
            file.WarnTruncated(Invariant($"it lists {segments.Count} of its {header.Segments} segments"));
        }

        var goesByName = segments is [{ Frames: 0 }, ..];
        var layout = segments.Find(segment => segment.Header is not null)?.Signals ?? [];
        WfdbSignal? Find(Segment segment, int index)
        {
            var name = layout[index].Name;
            var namesakesBefore = layout.Take(index).Count(signal => signal.Name == name);
            return goesByName
                ? segment.Signals.Where(signal => signal.Name == name).ElementAtOrDefault(namesakesBefore)
                : segment.Signals.ElementAtOrDefault(index);
        }

        SignalChannel Channel(WfdbSignal listed, int index)
        {
            var parts = segments.Where(part => part.Frames > 0).Select(part => (part, Find(part, index))).ToList();
            var first = parts.Select(part => part.Item2).FirstOrDefault(signal => signal is not null) ?? listed;
            return new(listed.Name, first.Unit, () =>
                SampleBlocks.AtStatedRate(file, Join(file, header, first, parts))
            );
        }

        return [.. layout.Select(Channel)];
    }

    private static SampleSource Join(
        InputFile file,
        WfdbHeader record,
        WfdbSignal first,
        List<(Segment Segment, WfdbSignal? Signal)> parts
    )
    {
        if (parts.TrueForAll(part => part.Signal is null or { Format: WfdbSignal.NotStored }))
        {
            throw HrvError.EmptyInput.Because("No segment holds the channel.");
        }

        var rate = record.TicksPerSecond * first.PerFrame;
        var pieces = new List<SampleSource>();
        long count = 0;
        long end = 0;
        void FillToEnd()
        {
            var missing = end - count;
            pieces.Add(new(rate, missing, workers => SampleBlocks.Missing(missing, workers)));
            count = end;
        }

        foreach (var (segment, signal) in parts)
        {
            file.Workers.ThrowIfStopped();
            // A segment that is cut short must not move those after it.
            FillToEnd();
            if (end + (double)segment.Frames * first.PerFrame > WfdbHeader.MostFrames)
            {
                throw new InvalidDataException("its segments are longer than any recording.");
            }

            end += segment.Frames * first.PerFrame;
            if (signal is null or { Format: WfdbSignal.NotStored })
            {
                FillToEnd();
            }
            else if (
                (signal.PerFrame, signal.Unit, segment.Header!.TicksPerSecond)
                != (first.PerFrame, first.Unit, record.TicksPerSecond)
            )
            {
                file.Notes.AddOnce("Segments", "Segments with another rate or unit than the first became gaps.");
                FillToEnd();
            }
            else
            {
                pieces.Add(Samples(file, segment.Header, segment.Signals, signal, segment.Frames));
                count += pieces[^1].Count;
            }
        }

        return new(rate, count, workers => pieces.SelectMany(piece => piece.Blocks(workers)));
    }

    private static SampleSource Samples(
        InputFile file,
        WfdbHeader header,
        WfdbSignal[] all,
        WfdbSignal signal,
        long? statedFrames
    )
    {
        var channel = Locate(file, all, signal);
        var held = channel.FramesHeld();
        if (held < statedFrames)
        {
            file.WarnTruncated(Invariant($"{signal.File} holds {held} of {statedFrames} frames"), isAtEnd: false);
        }

        // A skewed signal starts late in its file, so its last samples may lie beyond the end.
        var frames = Math.Min(held, statedFrames ?? held);
        var stored = Math.Min(held, frames + signal.Skew);
        var beyond = frames - Math.Max(0, stored - signal.Skew);
        return new(header.TicksPerSecond * signal.PerFrame, frames * signal.PerFrame, workers =>
            channel
                .Read(stored, workers)
                .After((long)signal.Skew * signal.PerFrame)
                .Concat(SampleBlocks.Missing(beyond * signal.PerFrame, workers))
        );
    }

    private static FramedChannel Locate(InputFile file, WfdbSignal[] all, WfdbSignal signal)
    {
        var coding = signal.Coding();
        var sharing = Array.FindAll(all, other => other.File == signal.File);
        if (Array.Exists(sharing, other => other.Format != signal.Format))
        {
            throw new InvalidDataException($"its header gives {signal.File} more than one format.");
        }

        SampleBlocks.RequireScale(1 / signal.Gain, signal.Baseline);
        return new(
            Member(file, signal.File),
            sharing[0].Offset,
            coding,
            sharing.Sum(other => (long)other.PerFrame),
            sharing.TakeWhile(other => !ReferenceEquals(other, signal)).Sum(other => (long)other.PerFrame),
            signal.PerFrame
        )
        {
            Step = 1 / signal.Gain,
            Baseline = signal.Baseline,
            Initial = signal.Initial,
            Missing = coding == SampleCoding.Differences8 ? long.MinValue : -(1L << (coding.Bits() - 1)),
        };
    }

    private static InputFile Member(InputFile file, string name) =>
        file.Sibling(name)
        ?? throw HrvError.FileNotFound.Because($"The record's file {name} is not beside its header.");

    /// <summary>A null segment, which stands for a pause, has no header.</summary>
    private sealed record Segment(long Frames, WfdbHeader? Header, WfdbSignal[] Signals)
    {
        public static Segment Read(InputFile file, string[] line)
        {
            file.Workers.ThrowIfStopped();
            var frames = WfdbHeader.ParseCount(line.ElementAtOrDefault(1))
                ?? throw new InvalidDataException("its header gives a segment no length.");
            var header = line[0] == "~" ? null : WfdbHeader.Require(Member(file, line[0] + ".hea"));
            return header is { HasSegments: true }
                ? throw new InvalidDataException($"its segment {line[0]} has segments of its own.")
                : new(frames, header, header is null ? [] : WfdbSignal.AllOf(header));
        }
    }
}
