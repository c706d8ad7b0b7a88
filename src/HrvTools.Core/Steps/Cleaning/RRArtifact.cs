namespace HrvTools;

/// <summary>One artefact of a series.</summary>
public sealed class RRArtifact
{
    private readonly RRSeries series;

    internal RRArtifact(RRSeries series, int index, ArtifactKind kind, int span, double expected)
    {
        this.series = series;
        Index = index;
        Kind = kind;
        Span = span;
        Expected = expected;
    }

    /// <summary>The name of the series.</summary>
    public string Name => series.Name;

    /// <summary>The first interval that it affects, from 0.</summary>
    public int Index { get; }

    /// <summary>Where that interval ends, in seconds from the series' start.</summary>
    public double Time => series.Times[Index] - series.TimeZero;

    /// <summary>What seems to have happened.</summary>
    public ArtifactKind Kind { get; }

    /// <summary>That interval, in ms.</summary>
    public double Interval => series.Intervals[Index];

    /// <summary>The usual interval around it, in ms.</summary>
    public double Expected { get; }

    /// <summary>How many intervals it affects: two for a premature beat with its pause, or for an extra beat.</summary>
    public int Span { get; }

    /// <summary>
    /// From 0 for a beat just past the threshold to 1 for a clear one. It says how much of the correction to apply.
    /// </summary>
    internal double Certainty { get; init; } = 1;
}
