namespace HrvTools;

/// <summary>What the values of a series are.</summary>
public enum SeriesKind
{
    /// <summary>Intervals in ms.</summary>
    Intervals,

    /// <summary>Intervals less their trend, in ms.</summary>
    Detrended,

    /// <summary>Differences or a differintegral of intervals, in ms.</summary>
    Derived,

    /// <summary>Beats per minute.</summary>
    HeartRate,

    /// <summary>Any other signal, with no unit and no clock.</summary>
    Signal,
}
