namespace HrvTools;

/// <summary>What a breathing rate was read from.</summary>
public enum BreathingSource
{
    /// <summary>The swing of the intervals.</summary>
    Intervals,

    /// <summary>The heights of an ECG's R waves.</summary>
    Ecg,

    /// <summary>A belt, or another channel that records the breathing itself.</summary>
    Belt,
}
