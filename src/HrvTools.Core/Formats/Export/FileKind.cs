namespace HrvTools.Formats.Export;

/// <summary>What a file holds, as far as an exporter must know before it replaces one.</summary>
internal enum FileKind
{
    /// <summary>There is no file, or it has no bytes.</summary>
    Nothing,
    Series,
    Signal,
    Chart,
    Page,
    Review,
    Exclusions,
    Other,
}
