namespace HrvTools;

/// <summary>The unit of numbers on their way in.</summary>
public enum IntervalUnit
{
    Auto,
    Milliseconds,
    Seconds,
    Bpm,

    /// <summary>Any finite signal, negative values too.</summary>
    None,
}
