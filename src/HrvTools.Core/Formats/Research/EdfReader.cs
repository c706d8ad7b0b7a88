using System.Text;

namespace HrvTools;

/// <summary>Beats from an EDF, EDF+ or BDF file: its annotations, or else a channel of intervals.</summary>
internal sealed class EdfReader(InputFile file, EdfHeader header, EdfSignal? channel)
{
    private const int MostKindsNamed = 5;
    private static readonly string[] BeatWords =
    [
        "qrs",
        "qrscomplex",
        "r",
        "rpeak",
        "rwave",
        "rtop",
        "beat",
        "heartbeat",
        "normalbeat",
        "ecgbeat",
        "ecgpeak",
    ];

    private readonly List<(double Time, char Label)> beats = [];
    private readonly List<string> otherNotes = [];
    private readonly SeriesBuilder intervals = new();
    private readonly List<double> breaks = [];
    private double lastSample;
    private int samplesSet;
    private int samplesHeld;
    private int samplesSeen;

    public static RRSeries Read(InputFile file)
    {
        using var stream = file.Open();
        var header = EdfHeader.Read(stream);
        var channels = Array.FindAll(header.Signals, signal =>
            !signal.HoldsAnnotations
            && (
                file.Options.Column is { } wanted
                    ? signal.Label.Equals(wanted, StringComparison.OrdinalIgnoreCase)
                    : signal.Label.Equals("HRV", StringComparison.OrdinalIgnoreCase)
                        || ColumnName.Parse(signal.Label).Role == ColumnRole.Interval
            )
            && !IsRate(signal)
        );
        if (channels.Length > 1)
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"The intervals could be in channel {string.Join(" or ", channels.Select(signal => signal.Label))}. Choose with -Column."
            );
        }

        var reader = new EdfReader(file, header, channels.FirstOrDefault());
        reader.ReadRecords(stream);
        return reader.Build(file.Info with { StartTime = header.Start });
    }

    /// <summary>In sleep studies RR also names the respiratory rate.</summary>
    private static bool IsRate(EdfSignal signal) => signal.Unit.Length > 0 && ColumnName.Parse(signal.Unit).Seconds is not (1 or 1e-3);

    private void ReadRecords(Stream stream)
    {
        var record = new byte[header.RecordBytes];
        long count = 0;
        var (expectedStart, read) = (0.0, 0);
        for (
            ;
            count != header.Records && record.Length > 0 && (read = InputFile.Fill(stream, record, record.Length)) == record.Length;
            count++, read = 0
        )
        {
            file.Workers.ThrowIfStopped();
            double? stated = null;
            foreach (var signal in header.Signals.Where(signal => signal.HoldsAnnotations))
            {
                var onset = ReadAnnotations(Encoding.UTF8.GetString(record, signal.Offset, signal.Samples * header.SampleBytes));
                stated ??= onset;
            }

            // EDF+D shows a gap only by when the next record starts.
            var start = stated ?? expectedStart;
            if (count > 0 && header.RecordSeconds > 0 && start - expectedStart > 0.001)
            {
                breaks.Add(start);
                intervals.AddGap(start - intervals.Clock);
            }

            ReadChannel(record);
            expectedStart = start + header.RecordSeconds;
        }

        if (read > 0 || count < header.Records)
        {
            file.WarnTruncated(Invariant($"it ends after {count} records"));
        }
    }

    /// <summary>Returns the first onset, which is the record's own.</summary>
    private double? ReadAnnotations(string text)
    {
        double? first = null;
        foreach (var list in text.Split(['\0'], StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = list.Split('\x14');
            var onset = NumberText.Parse(parts[0].Split('\x15')[0]);
            first ??= parts is [_, "", ..] ? onset : null;
            foreach (var note in parts.Skip(1).Where(note => note.Length > 0 && onset is not null))
            {
                if (BeatLabel(note.Trim()) is { } label)
                {
                    beats.Add(beats.Count <= RRSeries.MaxBeats ? (onset!.Value, label) : throw SeriesBuilder.TooManyBeats());
                }
                else if (otherNotes.Count < MostKindsNamed && !otherNotes.Contains(note))
                {
                    otherNotes.Add(note);
                }
            }
        }

        return first;
    }

    /// <summary>The wording is not standard. A word for a beat gives no label; a WFDB symbol is its own.</summary>
    private char? BeatLabel(string note) =>
        file.Options.Column is { } wanted ? (note.Equals(wanted, StringComparison.OrdinalIgnoreCase) ? '\0' : null)
        : Array.IndexOf(BeatWords, string.Concat(note.Where(char.IsLetterOrDigit)).ToLowerInvariant()) >= 0 ? '\0'
        : note.Length == 1 && BeatMark.BeatLabels.IndexOf(note[0]) >= 0 ? note[0]
        : null;

    private void ReadChannel(byte[] record)
    {
        for (var i = 0; i < channel?.Samples; i++)
        {
            var at = channel.Offset + i * header.SampleBytes;
            var digital =
                header.SampleBytes == 2
                    ? BitConverter.ToInt16(record, at)
                    : (sbyte)record[at + 2] << 16 | BitConverter.ToUInt16(record, at);
            var value = channel.Zero + channel.Gain * digital;
            samplesSeen++;
            if (value is not (< 0 or >= 0) || Math.Abs(value) > Math.Abs(channel.Gain) * 0.51)
            {
                (samplesSet, samplesHeld) = (samplesSet + 1, samplesHeld + (value == lastSample ? 1 : 0));
                var inSeconds =
                    file.Options.Unit == IntervalUnit.Auto
                        ? ColumnName.Parse(channel.Unit).Seconds is { } unit
                            ? unit == 1
                            : value < 10
                        : file.Options.Unit == IntervalUnit.Seconds;
                intervals.Add(ValueColumn.Tidy(inSeconds ? 1000 * value : value, 1e-9));
            }

            lastSample = value;
        }
    }

    private RRSeries Build(SeriesInfo info)
    {
        // Sleep stages are also written N or R, but 30 s apart.
        var ordered = beats.OrderBy(beat => beat.Time).ToList();
        if (ordered.Count > 1 && Sample.Median(Sample.Steps([.. ordered.Select(beat => beat.Time)])) < 5)
        {
            var (list, passed) = (new BeatList(), 0);
            foreach (var (time, label) in ordered)
            {
                for (; passed < breaks.Count && breaks[passed] <= time; passed++)
                {
                    list.Break();
                }

                list.Add(time, label);
            }

            return list.Build(info, file.Warnings);
        }

        if (intervals.Count == 0)
        {
            throw Refusal();
        }

        var series = intervals.Build(info);
        var seconds = samplesSeen / channel!.Samples * header.RecordSeconds;
        return
            (samplesSet > samplesSeen * 0.95 || samplesHeld > samplesSet / 2)
            && header.RecordSeconds > 0
            && Math.Abs(Sample.Sum(series.Values) / 1000 / seconds - 1) > 0.05
            ? throw new HrvException(
                HrvError.NoIntervals,
                $"Its channel {channel.Label} is a curve sampled by the clock, not a value a beat. Export the beat-to-beat (RR) intervals."
            )
            : series.WarnIfClockDisagrees(breaks.Count == 0 && seconds > 0 ? seconds : null, file.Warnings);
    }

    private HrvException Refusal()
    {
        var waveforms = header.Signals.Where(signal => !signal.HoldsAnnotations).Select(signal => signal.Label).Take(8).ToList();
        var notes =
            otherNotes.Count == 0
                ? ""
                : $" Its annotations ({string.Join(", ", otherNotes.Select(note => NumberText.Quote(note.AsSpan())))}) are not beats; if one is, name it with -Column.";
        return file.Options.Column is { } wanted
                ? new(
                    HrvError.ColumnNotFound,
                    $"It has no channel of intervals and no beat annotations named '{wanted}'. Its channels are: {string.Join(", ", waveforms)}.{notes}"
                )
            : waveforms.Count > 0
                ? new(
                    HrvError.WaveformOnly,
                    $"It holds only waveforms ({string.Join(", ", waveforms)}), and HrvTools does not detect beats in an ECG. Export the RR intervals or beat annotations.{notes}"
                )
            : new(HrvError.NoIntervals, $"It holds no beats.{notes} Export the RR intervals or beat annotations.");
    }
}
