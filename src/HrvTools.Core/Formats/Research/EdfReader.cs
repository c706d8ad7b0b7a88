using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Research;

/// <summary>Beats from an EDF, EDF+ or BDF file: its annotations, or else a channel of intervals.</summary>
internal sealed class EdfReader(InputFile file, EdfRecords records, EdfSignal? channel)
{
    private readonly EdfHeader header = records.Header;
    private readonly EdfBeats beats = records.Annotations;
    private readonly ChunkedList<double> intervals = new();
    private readonly ChunkedList<double> slotTimes = new();
    private readonly List<double> breaks = [];
    private readonly NoteList skips = [];
    private double? firstBeat;
    private double lastSample;
    private int samplesSet;
    private int samplesHeld;
    private int samplesSeen;

    public static RRSeries Read(InputFile file)
    {
        var records = new EdfRecords(file, file.Options.Column);
        var channels = Array.FindAll(records.Header.Signals, signal =>
            !signal.HoldsAnnotations && IsNamedForIntervals(signal, file.Options.Column) && !IsRate(signal)
        );
        if (channels.Length > 1)
        {
            throw HrvError.AmbiguousInput.Because(
                $"The intervals could be in channel "
                    + $"{string.Join(" or ", channels.Select(signal => signal.Label))}. Choose with -Column.",
                parameter: "Column"
            );
        }

        var reader = new EdfReader(file, records, channels.FirstOrDefault());
        reader.ReadRecords();
        var fraction = records.FirstOnset is > 0 and < 1 ? records.FirstOnset : null;
        return reader.Build(file.Info.With(records.Header.ClockAt(fraction)).WithOrigin(fraction ?? 0));
    }

    private static bool IsNamedForIntervals(EdfSignal signal, string? wanted)
    {
        if (wanted is not null)
        {
            return signal.Label.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        }

        return signal.Label.Equals("HRV", StringComparison.OrdinalIgnoreCase)
            || ColumnName.Parse(signal.Label).Role == ColumnRole.Interval;
    }

    /// <summary>In sleep studies RR also names the respiratory rate.</summary>
    private static bool IsRate(EdfSignal signal) =>
        signal.Unit.Length > 0 && ColumnName.Parse(signal.Unit).Seconds is not (1 or 1e-3);

    private void ReadRecords()
    {
        foreach (var (start, jump, bytes) in records.Walk(channel))
        {
            if (jump > 0 && header.RecordSeconds > 0)
            {
                breaks.Add(start);
                skips.Add(Note.Loss("LostSignal", EdfRecords.Skips, jump).Before(samplesSet));
                AddInterval(double.NaN, start);
            }

            ReadChannel(bytes, start);
        }
    }

    private void ReadChannel(byte[] record, double start)
    {
        for (var i = 0; i < channel?.Samples; i++)
        {
            var value = channel.Zero + channel.Gain * header.Coding.Decode(record, i);
            samplesSeen++;
            // An empty slot holds zero, to within half a digital step.
            if (double.IsNaN(value) || Math.Abs(value) > Math.Abs(channel.Gain) * 0.51)
            {
                samplesSet++;
                samplesHeld += value == lastSample ? 1 : 0;
                AddInterval(
                    ValueColumn.Tidy(IsInSeconds(channel, value) ? 1000 * value : value, 1e-9),
                    start + i * header.RecordSeconds / channel.Samples
                );
            }

            lastSample = value;
        }
    }

    /// <summary>The user's word counts first, then the channel's unit, then the size of the value.</summary>
    private bool IsInSeconds(EdfSignal signal, double value)
    {
        if (file.Options.Unit != IntervalUnit.Auto)
        {
            return file.Options.Unit == IntervalUnit.Seconds;
        }

        return ColumnName.Parse(signal.Unit).Seconds is { } unit ? unit == 1 : value < 10;
    }

    private void AddInterval(double interval, double time)
    {
        if (intervals.Count > 2 * RRSeries.MaxBeats)
        {
            throw SeriesBuilder.TooManyBeats();
        }

        firstBeat ??= double.IsNaN(interval) ? null : time - interval / 1000;
        intervals.Add(interval);
        slotTimes.Add(time);
    }

    private RRSeries Build(RecordingInfo info)
    {
        if (beats.Build(info, breaks, file.Notes) is { } annotated)
        {
            return annotated.With(annotated.Info.WithMarkers(beats.Markers(0)));
        }

        if (samplesSet == 0)
        {
            throw Refusal();
        }

        // A channel's intervals are timed from their first beat.
        var zero = firstBeat ?? 0;
        info = info.WithMarkers(beats.Markers(zero)).WithOrigin(info.Clock.Origin - zero);
        file.Notes.AddRange(skips);
        var hasRecordPerBeat = header.RecordSeconds == 0 && channel!.Samples == 1 && records.FirstOnset is not null;
        return hasRecordPerBeat ? FromBeatRecords(info) : FromChannel(info);
    }

    /// <summary>Each record's onset is a beat: a longer step than the interval on either side of it is a gap.</summary>
    private RRSeries FromBeatRecords(RecordingInfo info)
    {
        var builder = new SeriesBuilder();
        var values = intervals.Drain();
        var onsets = slotTimes.Drain();

        // Onsets rounded to whole seconds show only the longer losses.
        var rounding = Array.TrueForAll(onsets, onset => onset == Math.Floor(onset)) ? 1 : 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                builder.AddGap();
                continue;
            }

            var step = i == 0 ? 0 : onsets[i] - onsets[i - 1];
            var seconds = values[i] / 1000;
            var previous = i == 0 ? 0 : values[i - 1] / 1000;
            if (step - Math.Max(seconds, previous) > rounding + Math.Min(seconds, previous) / 4)
            {
                builder.AddGap(step - seconds);
                file.Notes.Add(Note.Loss("LostSignal", EdfRecords.Skips, step - seconds).Before(builder.Count));
            }

            builder.Add(values[i]);
        }

        return builder.Build(info);
    }

    /// <summary>
    /// A value's slot tells roughly when it came, as a packet's stamp does. Some writers fill a record from its start.
    /// </summary>
    private RRSeries FromChannel(RecordingInfo info)
    {
        var builder = new SeriesBuilder();
        var coarseness = header.RecordSeconds > 1 ? header.RecordSeconds : 0;
        FileClock.FollowArrivals(builder, intervals.Drain(), slotTimes.Drain(), 1, coarseness, _ => default);
        var series = builder.Build(info);
        var seconds = samplesSeen / channel!.Samples * header.RecordSeconds;
        var fillsEverySlot = samplesSet > samplesSeen * 0.95;
        var holdsItsValues = samplesHeld > samplesSet / 2;
        if ((fillsEverySlot || holdsItsValues) && seconds > 0)
        {
            const string Curve =
                "a curve sampled by the clock, not a value a beat. Export the beat-to-beat (RR) intervals.";
            if (Math.Abs(Sample.Sum(series.Values) / 1000 / seconds - 1) > 0.05)
            {
                throw HrvError.NoIntervals.Because($"Its channel {channel.Label} is {Curve}");
            }

            if (fillsEverySlot)
            {
                file.Notes.Add("Curve", $"Its channel {channel.Label} has a value in every slot, so it may be {Curve}");
            }
        }

        return series.WarnIfClockDisagrees(breaks.Count == 0 && seconds > 0 ? seconds : null, file.Notes);
    }

    private HrvException Refusal()
    {
        var waveforms = header
            .Signals.Where(signal => !signal.HoldsAnnotations)
            .Select(signal => signal.Label)
            .Take(8)
            .ToList();
        var others = string.Join(", ", beats.Others.Select(note => NumberText.Quote(note.AsSpan())));
        var notes =
            beats.Others.Count == 0
                ? ""
                : $" Its annotations ({others}) are not beats; if one is, name it with -Column.";
        if (file.Options.Column is { } wanted)
        {
            return HrvError.ColumnNotFound.Because(
                $"It has no channel of intervals and no beat annotations named '{wanted}'. Its channels are: "
                    + $"{string.Join(", ", waveforms)}.{notes}"
            );
        }

        return waveforms.Count > 0
            ? HrvError.WaveformOnly.Because($"It holds only waveforms ({string.Join(", ", waveforms)}).{notes}")
            : HrvError.NoIntervals.Because($"It holds no beats.{notes} Export the RR intervals or beat annotations.");
    }
}
