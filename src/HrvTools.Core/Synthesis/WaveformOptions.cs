using HrvTools.Numerics;

namespace HrvTools.Synthesis;

/// <summary>Noise, hum and drift are in the signal's unit, in which an ordinary beat is 1 high.</summary>
internal sealed record WaveformOptions
{
    public double SampleRate { get; init; } = 250;

    public SignalKind Signal { get; init; } = SignalKind.Ecg;

    /// <summary>Null for that of the series.</summary>
    public Population? Population { get; init; }

    public double Noise { get; init; }

    public double Hum { get; init; }

    public double Drift { get; init; }

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    public WaveformOptions Validated()
    {
        HrvException.RequireParameter(SampleRate is >= 10 and <= 100_000, "-SampleRate is from 10 to 100,000 Hz.");
        HrvException.RequireParameter(Signal is SignalKind.Ecg or SignalKind.Ppg, "-Signal is Ecg or Ppg.");
        HrvException.RequireParameter(
            Array.TrueForAll([Noise, Hum, Drift], size => size is >= 0 and <= 1000),
            "-Noise, -Hum and -Drift are from 0 to 1,000, where a beat is 1 high."
        );
        return this;
    }
}
