using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools;

/// <summary>
/// One channel of a waveform, such as an ECG. Its samples are read from the file when they are needed.
/// </summary>
public sealed class HrvSignal
{
    private const long MostInArray = 250_000_000;

    internal HrvSignal(RecordingInfo info, string channel, SignalKind signal, string unit, SampleSource source)
    {
        if (source.Seconds > SampleSource.MostDays * 86400)
        {
            throw HrvError.LimitExceeded.Because(
                $"At {source.Rate} Hz it lasts over {SampleSource.MostDays} days, "
                    + $"the most that a waveform can. Check the rate, or split it."
            );
        }

        Info = info;
        Channel = channel;
        Signal = signal;
        Unit = unit;
        Data = source;
    }

    /// <summary>The name of the file, or the name given.</summary>
    public string Name => Info.Source.Name;

    /// <summary>The name of the channel.</summary>
    public string Channel { get; }

    /// <summary>Whether it is an ECG or a pulse wave. Auto if the file does not say.</summary>
    public SignalKind Signal { get; }

    /// <summary>Samples a second, in Hz.</summary>
    public double SampleRate => Data.Rate;

    /// <summary>The number of samples, missing ones included.</summary>
    public long Samples => Data.Count;

    /// <summary>The unit of the samples, if the file states one.</summary>
    public string Unit { get; }

    /// <summary>How long it lasts.</summary>
    public TimeSpan Duration => Moment.Span(Data.Seconds);

    /// <summary>When the recording began, by the file's own clock.</summary>
    public DateTime? StartTime => Info.Clock.Start;

    /// <summary>The time of day at which it began, which a file may know without the date.</summary>
    public TimeSpan? StartTimeOfDay => Info.Clock.TimeOfDay;

    /// <summary>Whose heart it is.</summary>
    public Population Population => Info.Population;

    /// <summary>The file that it came from.</summary>
    public string? Path => Info.Source.Path;

    internal RecordingInfo Info { get; }

    internal SampleSource Data { get; }

    /// <summary>The file's other ECG leads, of the same rate and length, unless the user chose this one.</summary>
    internal (string Name, string Unit, SampleSource Data)[] OtherLeads { get; init; } = [];

    /// <summary>The file's channel of breathing, if it has one that can be read.</summary>
    internal SampleSource? Belt { get; init; }

    /// <summary>All the samples, with NaN for a missing one.</summary>
    public double[] ToArray() =>
        Samples <= MostInArray
            ? Data.Read(0, (int)Samples, Workers.One)
            : throw HrvError.LimitExceeded.Because($"It has {Samples} samples, too many for one array.");

    public IReadOnlyDictionary<string, object?> GetTags() => Info.Tags.AsDictionary();

    /// <summary>The notes from reading it.</summary>
    public IReadOnlyList<HrvNote> GetNotes() => HrvNote.Of(Info.History.Notes);

    public override string ToString() => Name;

    internal HrvSignal With(RecordingInfo info, SignalKind? kind = null) =>
        new(info, Channel, kind ?? Signal, Unit, Data)
        {
            OtherLeads = kind == SignalKind.Ppg ? [] : OtherLeads,
            Belt = Belt,
        };
}
