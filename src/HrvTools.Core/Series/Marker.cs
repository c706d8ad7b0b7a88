namespace HrvTools.Series;

/// <summary>An event that the file itself notes. Its start is in seconds on the file's own axis.</summary>
internal sealed record Marker(string Text, double Start, double? Seconds = null);
