using HrvTools.Formats.Containers;

namespace HrvTools.Formats.Signals;

/// <summary>The waveforms that are text, bare or packed.</summary>
internal static class TextSignals
{
    public static bool Recognises(InputFile file) =>
        (Archive.Recognises(file) ? PackedSignal.Content(file) : file) is { IsText: true } content
        && content.HeadText.TrimStart() is [not ('<' or '{'), ..];

    public static SignalFile Open(InputFile file) =>
        Archive.Recognises(file) ? PackedSignal.Open(file, OpenText) : OpenText(file);

    private static SignalFile OpenText(InputFile file) =>
        AppleEcgReader.Open(file) ?? EmpaticaPulseReader.Open(file) ?? SignalTableReader.Open(file);
}
