using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>What a file of waveforms holds. The info has its clock, markers and files.</summary>
internal sealed record SignalFile(RecordingInfo Info, SignalChannel[] Channels);

/// <summary>One channel, known by its header alone.</summary>
/// <param name="Name">As the file has it, or empty.</param>
/// <param name="Unit">As the file has it, or empty.</param>
/// <param name="Open">Settles its rate and length, and adds to the file's notes.</param>
internal sealed record SignalChannel(string Name, string Unit, Func<SampleSource> Open)
{
    /// <summary>What the format says that it is, or else its name.</summary>
    public SignalKind Kind
    {
        get =>
            ChannelNames.IsRate(Unit) ? SignalKind.Auto
            : field == SignalKind.Auto ? ChannelNames.KindOf(Name)
            : field;
        init;
    }

    /// <summary>Once it is open, adds the clock and the markers that depend on the channel.</summary>
    public Func<RecordingInfo, RecordingInfo>? Describe { get; init; }
}
