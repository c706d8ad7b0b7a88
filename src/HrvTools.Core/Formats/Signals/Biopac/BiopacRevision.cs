namespace HrvTools.Formats.Signals.Biopac;

/// <summary>The revisions of the file at which its layout changed.</summary>
internal static class BiopacRevision
{
    public const int First = 30;
    public const int SelectableMarkers = 36;
    public const int Dividers = 38;
    public const int Compression = 41;
    public const int Version4 = 61;
    public const int LongerCompressionHeader = 108;
    public const int LongerMarkers = 121;
    public const int Padding = 124;
    public const int DatedMarkers = 128;
    public const int LastPlausible = 255;
}
