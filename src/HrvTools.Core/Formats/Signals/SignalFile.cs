using HrvTools.Series;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>What a file of waveforms holds. The info has its format, start and markers.</summary>
internal sealed record SignalFile(SeriesInfo Info, SignalChannel[] Channels);

/// <summary>One channel, known by its header alone.</summary>
/// <param name="Name">As the file has it, or empty.</param>
/// <param name="Unit">As the file has it, or empty.</param>
/// <param name="Open">Settles its rate and length, and adds any doubts to the file's warnings.</param>
internal sealed record SignalChannel(string Name, string Unit, Func<SampleSource> Open)
{
    /// <summary>What the format or a header line says that it is, where its name does not.</summary>
    public SignalKind Kind { get; init; }
}
