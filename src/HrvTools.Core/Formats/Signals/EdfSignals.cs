using HrvTools.Formats.Research;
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
        var status = Array.Find(records.Header.Signals, signal =>
            signal is { Label: "Status", Samples: > 0 } && records.Header.SampleBytes == 3
        );
        var markers = records
            .Annotations.Markers(records.FirstOnset ?? 0)
            .Concat(
                status is null || records.Count == 0
                    ? []
                    : Triggers.In(reader.Samples(status with { Gain = 1, Zero = 0 }), file.Workers)
            )
            .OrderBy(marker => marker.Start)
            .ToList();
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
        var pauses = new Pauses(file, stored.Rate);
        foreach (var (record, seconds) in resumptions)
        {
            if (pauses.Resume(record * signal.Samples, seconds, EdfRecords.Skips) < -1)
            {
                file.Notes.AddOnce(
                    "Overlap",
                    "Some records start before the one before them ends. They were joined end to end, "
                        + "so an interval across such a place may be wrong."
                );
            }
        }

        return pauses.In(stored);
    }
}
