namespace HrvTools.Series;

/// <summary>Everything about a series but its beats.</summary>
internal sealed record SeriesInfo(string Name, string Steps)
{
    public SeriesKind Kind { get; init; }

    public Population Population { get; init; }

    /// <summary>The waveform in which the beats were found, if they were.</summary>
    public HrvSignal? Waveform { get; init; }

    /// <summary>The heights of the R waves, if that waveform is an ECG.</summary>
    public BeatHeights? Heights { get; init; }

    /// <summary>Whether our own finder judged the beats. Unlike the waveform, this survives a saved file.</summary>
    public bool BeatsWereFound { get; init; }

    public Marker[] Markers { get; init; } = [];

    public TagSet Tags { get; init; } = TagSet.Empty;

    public string? Path { get; init; }

    /// <summary>The files of a recording that has several. No exporter may replace one of them.</summary>
    public IEnumerable<string> FilesRead { get; init; } = [];

    public RRFormat? Format { get; init; }

    public string ImportNotes { get; init; } = "";

    /// <summary>The warnings of the import and of each step since. Every result repeats them in its Notes.</summary>
    public HrvWarning[] Doubts { get; init; } = [];

    public DateTime? StartTime { get; init; }

    /// <summary>Where on the file's axis the recording began, which is the moment of StartTime.</summary>
    public double Origin { get; init; }

    public TimeSpan? UtcOffset { get; init; }

    public TimeFrame Frame { get; init; }

    /// <summary>Where this series was cut from, until a later step changes it.</summary>
    public Selection? Selection { get; init; }

    /// <summary>The clock time of a place on the file's axis, to the millisecond and not before StartTime.</summary>
    public DateTime? ClockAt(double time)
    {
        var elapsed = TimeSpan.FromTicks(
            (long)Math.Round(Math.Max(0, time - Origin) * 1000) * TimeSpan.TicksPerMillisecond
        );
        return DateTime.MaxValue - StartTime > elapsed ? StartTime + elapsed : null;
    }

    public SeriesInfo After(string step) => this with { Steps = $"{Steps}; {step}", Selection = null };

    public SeriesInfo WithTag(string name, object? value) => this with { Tags = Tags.With(name, value) };
}

/// <summary>
/// The stretch of time that a series stands for, where cutting by time or cleaning left its beats short of the ends.
/// </summary>
/// <param name="Zero">Where it starts on the file's axis, or null for the first beat.</param>
/// <param name="Seconds">How long it lasts at least.</param>
/// <param name="IntoWindow">The seconds from its WindowStart tag to its start, if a window was cut again.</param>
internal readonly record struct TimeFrame(double? Zero, double Seconds, double IntoWindow);

/// <param name="Parent">The series that the window was cut from.</param>
/// <param name="Start">The window's first interval there.</param>
/// <param name="Kpss">The statistic of every window, if the most stationary one was taken.</param>
internal sealed record Selection(RRSeries Parent, int Start, double[]? Kpss = null);
