using HrvTools.Formats.Research;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>The waveforms of an EDF, EDF+ or BDF file. Time counts from its first record.</summary>
internal sealed class EdfSignals(
    InputFile file,
    EdfHeader header,
    long records,
    List<(long Record, double Seconds)> resumptions
)
{
    public static SignalFile Open(InputFile file)
    {
        var records = new EdfRecords(file, null);
        var resumptions = records
            .Walk()
            .Select((record, i) => (record.Jump, Place: ((long)i, record.Start - records.FirstOnset ?? 0)));
        var reader = new EdfSignals(
            file,
            records.Header,
            records.Count,
            [.. resumptions.Where(one => one.Jump != 0).Select(one => one.Place)]
        );
        var markers = records.Annotations.Markers(records.FirstOnset ?? 0);
        var waveforms = records.Header.Signals.Where(signal => !signal.HoldsAnnotations && signal.Samples > 0);
        return new(
            file.Info.With(records.Header.ClockAt(records.FirstOnset)).WithMarkers(markers),
            [.. waveforms.Select(signal => new SignalChannel(signal.Label, signal.Unit, () => reader.Samples(signal)))]
        );
    }

    private SampleSource Samples(EdfSignal signal)
    {
        SampleBlocks.RequireScale(signal.Gain, signal.Zero);
        var width = header.SampleBytes;
        var channel = new FramedChannel(
            file,
            header.Length,
            header.Coding,
            header.RecordBytes / width,
            signal.Offset / width,
            signal.Samples
        )
        {
            Step = signal.Gain,
            Zero = signal.Zero,
        };
        var stored = SampleBlocks.AtStatedRate(
            file,
            new(signal.Samples / header.RecordSeconds, records * signal.Samples, on => channel.Read(records, on))
        );
        var gaps = Gaps(signal, stored.Rate);
        return new(stored.Rate, stored.Count + gaps.Sum(gap => gap.Length), workers =>
            WithGaps(stored.Blocks(workers), gaps, workers)
        );
    }

    /// <summary>Each record goes to the sample nearest to its onset, so that rounding does not add up.</summary>
    private List<Gap> Gaps(EdfSignal signal, double rate)
    {
        var gaps = new List<Gap>();

        long added = 0;
        foreach (var (record, seconds) in resumptions)
        {
            if (seconds > SampleSource.MostDays * 86400)
            {
                throw HrvError.LimitExceeded.Because(
                    $"Its records span over {SampleSource.MostDays} days, the most that a waveform can. Split it."
                );
            }

            var before = record * signal.Samples;
            var length = Math.Round(seconds * rate) - before - added;
            if (length > 0)
            {
                gaps.Add(new(before, (long)length));
                file.Notes.Add(
                    Note.Loss("LostSignal", EdfRecords.Skips, length / rate).During(seconds - length / rate, seconds)
                );
                added += (long)length;
            }
            else if (length < -1)
            {
                file.Notes.AddOnce(
                    "Overlap",
                    "Some records start before the one before them ends. They were joined end to end, "
                        + "so an interval across such a place may be wrong."
                );
            }
        }

        return gaps;
    }

    private static IEnumerable<ReadOnlyMemory<double>> WithGaps(
        IEnumerable<ReadOnlyMemory<double>> blocks,
        List<Gap> gaps,
        Workers workers
    )
    {
        long passed = 0;
        var next = 0;
        foreach (var block in blocks)
        {
            var from = 0;
            for (; next < gaps.Count && gaps[next].SamplesBefore < passed + block.Length; next++)
            {
                var to = (int)(gaps[next].SamplesBefore - passed);
                if (to > from)
                {
                    yield return block[from..to];
                }

                foreach (var missing in SampleBlocks.Missing(gaps[next].Length, workers))
                {
                    yield return missing;
                }

                from = to;
            }

            yield return block[from..];
            passed += block.Length;
        }
    }

    private readonly record struct Gap(long SamplesBefore, long Length);
}
