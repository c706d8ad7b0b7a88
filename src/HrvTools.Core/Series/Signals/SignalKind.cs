namespace HrvTools;

/// <summary>What a waveform records.</summary>
public enum SignalKind
{
    /// <summary>Not known from the file. Its shape then decides.</summary>
    Auto,
    Ecg,

    /// <summary>A pulse wave.</summary>
    Ppg,
}
