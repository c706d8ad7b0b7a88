namespace HrvTools.Series.Info;

/// <summary>Where a recording came from, and what else was there.</summary>
internal sealed record Source(string Name)
{
    /// <summary>Which of a table's recordings it is, such as "Subject A".</summary>
    public string? Group { get; init; }

    public string? Path { get; init; }

    /// <summary>The file that stands for it, whichever of its files was opened.</summary>
    public string? MainFile { get; init; }

    /// <summary>The files of a recording that has several. No exporter may replace one of them.</summary>
    public IEnumerable<string> Files { get; init; } = [];

    public RRFormat? Format { get; init; }

    /// <summary>The commands that read it, with their options and without its path.</summary>
    public string[] Commands { get; init; } = [];

    public Marker[] Markers { get; init; } = [];

    /// <summary>The waveform in which the beats were found, if they were.</summary>
    public HrvSignal? Waveform { get; init; }

    /// <summary>The heights of the R waves, if that waveform is an ECG.</summary>
    public BeatSamples? Heights { get; init; }

    /// <summary>The breathing that was recorded beside it, if any.</summary>
    public BeatSamples? Belt { get; init; }
}

/// <summary>An event that the file itself notes. Its start is in seconds on the file's own axis.</summary>
internal sealed record Marker(string Text, double Start, double? Seconds = null)
{
    public string Title(int index) => Text.Length > 0 ? Text : Invariant($"Marker {index + 1}");
}
