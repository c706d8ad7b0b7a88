using HrvTools.Formats.Research;
using HrvTools.Formats.Signals.Biopac;

namespace HrvTools.Formats.Signals;

/// <summary>The formats of waveforms, recognised by content.</summary>
internal static class SignalFormats
{
    /// <summary>The first reader that recognises a file opens it. Text comes last.</summary>
    private static readonly Reader[] Readers =
    [
        new(EdfHeader.Recognises, EdfSignals.Open),
        new(IshneReader.Recognises, IshneSignals.Open),
        new(BiopacHeader.Recognises, BiopacSignals.Open),
        new(WfdbSignals.Recognises, WfdbSignals.Open),
        new(TextSignals.Recognises, TextSignals.Open),
    ];

    /// <summary>Null if no reader knows the file.</summary>
    public static SignalFile? Open(InputFile file) =>
        Array.Find(Readers, reader => reader.Recognises(file))?.Open(file);

    private sealed record Reader(Func<InputFile, bool> Recognises, Func<InputFile, SignalFile> Open);
}
