using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Nonlinearity;

internal sealed record DvvOptions : AnalysisOptions
{
    public const int DefaultDimension = 5;
    public const int DefaultLag = 1;
    public const double DefaultSpan = 5;
    public const int DefaultSurrogates = 25;
    public const double DefaultSignificance = 0.05;
    private const int RadiiPerUnit = 25;

    public int Dimension { get; init; } = DefaultDimension;

    public int Lag { get; init; } = DefaultLag;

    public double Span { get; init; } = DefaultSpan;

    public int Surrogates { get; init; } = DefaultSurrogates;

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    public double SignificanceLevel { get; init; } = DefaultSignificance;

    public bool KeepsEnds { get; init; }

    public int Radii => (int)Math.Floor(RadiiPerUnit * Span + 0.5);

    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        NonlinearityAnalysis.Analyze(series, this, workers);

    public DvvOptions Validated()
    {
        HrvException.RequireParameter(Span is >= 0.2 and <= 20, "-Span must be from 0.2 to 20.");
        HrvException.RequireParameter(SignificanceLevel is > 0 and < 1, "-SignificanceLevel must lie between 0 and 1.");
        HrvException.RequireParameter(
            1.0 / (Surrogates + 1) <= SignificanceLevel,
            $"With {Surrogates} surrogates the p-value can never reach {SignificanceLevel}. "
                + $"Give -Surrogates {Math.Ceiling(1 / SignificanceLevel - 1 - 1e-9)} or more, "
                + $"or a higher -SignificanceLevel."
        );
        return this;
    }

    /// <summary>The radii in standard deviations from the mean distance.</summary>
    public double[] StandardisedRadii() => Sample.Of(Radii, i => Span * (2 * i - (Radii - 1)) / (Radii - 1));
}
