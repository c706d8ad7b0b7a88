using HrvTools.Numerics;

namespace HrvTools.Synthesis;

internal sealed record SynthesisOptions
{
    public SeriesModel Model { get; init; }

    public int Beats { get; init; } = 1000;

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    public double HeartRate { get; init; } = 75;

    public double Deviation { get; init; } = 40;

    public bool Raw { get; init; }

    public double Hurst { get; init; } = 0.7;

    public double D { get; init; } = 0.3;

    public double Weight { get; init; } = 0.75;

    public double Growth { get; init; } = 4;

    public double Exponent { get; init; } = 1;

    public double BreathingRate { get; init; } = 15;

    public double BreathingAmplitude { get; init; } = 25;

    public int Ectopic { get; init; }

    public int Missed { get; init; }

    public int Extra { get; init; }

    public bool HasArtifacts => Ectopic + Missed + Extra > 0;

    public SynthesisOptions Validated()
    {
        HrvException.RequireParameter(Hurst is > 0 and < 1, "-Hurst must lie between 0 and 1.");
        HrvException.RequireParameter(D is >= -0.5 and < 1.5, "-D must be from -0.5 to below 1.5.");
        HrvException.RequireParameter(Weight is >= 0.01 and <= 0.99, "-Weight must be from 0.01 to 0.99.");
        HrvException.RequireParameter(Growth is > 1 and <= 4, "-Growth must be above 1 and at most 4.");
        HrvException.RequireParameter(Exponent is >= -2 and <= 4, "-Exponent must be from -2 to 4.");
        HrvException.RequireParameter(
            HeartRate is >= 10 and <= 1000,
            "-HeartRate must be from 10 to 1000 beats a minute."
        );
        HrvException.RequireParameter(
            BreathingRate > 0 && BreathingRate <= HeartRate / 2,
            "-BreathingRate must be positive and at most half of -HeartRate: the beats sample the breath."
        );
        HrvException.RequireParameter(
            Deviation is >= 0 and <= 1e4 && BreathingAmplitude is >= 0 and <= 1e4,
            "-Deviation and -BreathingAmplitude must be from 0 to 10000 ms."
        );
        HrvException.RequireParameter(
            ((long)Ectopic + Missed + Extra) * HeartModel.BeatsPerArtifact <= Beats,
            "There is room for one planted artefact in every 5 beats."
        );
        return this;
    }
}
