using HrvTools.Formats.Research;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>The waveforms of an EDF, EDF+ or BDF file. Time counts from its first record.</summary>
internal sealed class EdfSignals(InputFile file, EdfHeader header, long records)
{
    private readonly EdfBeats notes = new(null);
    private readonly List<(long Record, double Seconds)> resumptions = [];
    private double? firstOnset;

    public static SignalFile Open(InputFile file)
    {
        using var stream = file.Open();
        var header = EdfHeader.Read(stream);
        var bytes = ByteCursor.LengthOf(file) - header.Length;
        var held = bytes / Math.Max(1, header.RecordBytes);
        var endsInsideRecord = header.Records is null && held * header.RecordBytes < bytes;
        if (held < header.Records || endsInsideRecord)
        {
            file.WarnTruncated(Invariant($"it ends after {held} records"));
        }

        return new EdfSignals(file, header, Math.Min(held, header.Records ?? held)).Describe();
    }

    private SignalFile Describe()
    {
        ReadAnnotations();
        var info = file.Info with
        {
            Format = RRFormat.Edf,
            StartTime = header.StartAt(firstOnset),
            Markers = notes.Markers(firstOnset ?? 0, file.Warnings),
        };
        var waveforms = header.Signals.Where(signal => !signal.HoldsAnnotations && signal.Samples > 0);
        return new(
            info,
            [.. waveforms.Select(signal => new SignalChannel(signal.Label, signal.Unit, () => Samples(signal)))]
        );
    }

    private void ReadAnnotations()
    {
        var signals = Array.FindAll(header.Signals, signal => signal.HoldsAnnotations && signal.Samples > 0);
        if (signals.Length == 0 || records == 0)
        {
            return;
        }

        using var cursor = new ByteCursor(file);
        var bytes = new byte[signals.Max(signal => signal.Samples) * header.SampleBytes];
        var expected = 0.0;
        for (long record = 0; record < records; record++)
        {
            file.Workers.ThrowIfStopped();
            double? stated = null;
            foreach (var signal in signals)
            {
                var at = header.Length + record * header.RecordBytes + signal.Offset;
                var length = cursor.Fill(at, bytes, signal.Samples * header.SampleBytes);
                var onset = EdfAnnotations.Read(bytes, 0, length, notes);
                stated ??= onset;
            }

            firstOnset ??= stated - expected;
            var start = stated - firstOnset ?? expected;
            if (Math.Abs(start - expected) > EdfHeader.OnsetTolerance)
            {
                resumptions.Add((record, start));
            }

            expected = start + header.RecordSeconds;
        }
    }

    private SampleSource Samples(EdfSignal signal)
    {
        SampleBlocks.RequireScale(signal.Gain, signal.Zero);
        var width = header.SampleBytes;
        var coding = width == 2 ? SampleCoding.Signed16 : SampleCoding.Signed24;
        var channel = new FramedChannel(
            file,
            header.Length,
            coding,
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
        var skipped = new LostTime();
        long added = 0;
        foreach (var (record, seconds) in resumptions)
        {
            if (seconds > SampleSource.MostDays * 86400)
            {
                throw new HrvException(
                    HrvError.LimitExceeded,
                    $"Its records span over {SampleSource.MostDays} days, the most that a waveform can. Split it."
                );
            }

            var before = record * signal.Samples;
            var length = Math.Round(seconds * rate) - before - added;
            if (length > 0)
            {
                gaps.Add(new(before, (long)length));
                skipped.Add(length / rate);
                added += (long)length;
            }
            else if (length < -1)
            {
                file.Warnings.AddOnce(
                    "Overlap",
                    "Some records start before the one before them ends. They were joined end to end, "
                        + "so an interval across such a place may be wrong."
                );
            }
        }

        skipped.Warn("Discontinuous", "The recording skips time between its records", file.Warnings);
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
