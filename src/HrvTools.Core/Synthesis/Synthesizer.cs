using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Synthesis;

internal static class Synthesizer
{
    public static RRSeries Create(SynthesisOptions options, Workers workers, string? name = null)
    {
        var info = new RecordingInfo(
            name ?? $"Synthetic {options.Model}",
            Invariant($"synthetic {options.Model} ({Describe(options)}seed {options.Seed})")
        );
        var values = Generate(options, workers);
        if (options.Raw)
        {
            return ValueColumn.ToSignal(values, info);
        }

        var intervals = options.Model == SeriesModel.Heart ? values : AsIntervals(values, options);
        if (intervals.Min() < 1)
        {
            throw HrvError.InvalidParameter.Because(
                "These settings give intervals of zero or less. "
                    + "Lower -Deviation or -BreathingAmplitude, or lower -HeartRate."
            );
        }

        return options.HasArtifacts
            ? HeartModel.WithArtifacts(intervals, options, info)
            : SeriesBuilder.FromIntervals(info, intervals);
    }

    private static double[] AsIntervals(double[] values, SynthesisOptions options)
    {
        // Scaling a random process by its own sample would spoil its exact covariance.
        var hasExactScale = options.Model is SeriesModel.Fgn or SeriesModel.Fbm or SeriesModel.Arfima;
        var standard = hasExactScale ? values : Processes.Standardised(values);
        return Array.ConvertAll(standard, value => 60000 / options.HeartRate + options.Deviation * value);
    }

    private static double[] Generate(SynthesisOptions options, Workers workers)
    {
        var length = options.Beats;
        var random = new SeededRandom(options.Seed);
        return options.Model switch
        {
            SeriesModel.Fgn => Processes.Fgn(length, options.Hurst, random, workers),
            SeriesModel.Fbm => Processes.Walk(Processes.Fgn(length, options.Hurst, random, workers), options.Hurst),
            SeriesModel.Arfima when options.D < 0.5 => Processes.Arfima(length, options.D, random, workers),
            SeriesModel.Arfima => Processes.Walk(
                Processes.Arfima(length, options.D - 1, random, workers),
                options.D - 0.5
            ),
            SeriesModel.Cascade => Processes.Cascade(length, options.Weight),
            SeriesModel.Henon => Processes.Henon(length, random),
            SeriesModel.Logistic => Processes.Logistic(length, options.Growth, random),
            SeriesModel.PowerLaw => Processes.Standardised(
                Processes.PowerLaw(length, options.Exponent, random, workers)
            ),
            _ => HeartModel.Intervals(options, workers),
        };
    }

    private static string Describe(SynthesisOptions options) =>
        options.Model switch
        {
            SeriesModel.Fgn or SeriesModel.Fbm => Invariant($"Hurst {options.Hurst}, "),
            SeriesModel.Arfima => Invariant($"d {options.D}, "),
            SeriesModel.Cascade => Invariant($"weight {options.Weight}, "),
            SeriesModel.Logistic => Invariant($"growth {options.Growth}, "),
            SeriesModel.PowerLaw => Invariant($"exponent {options.Exponent}, "),
            SeriesModel.Heart => Invariant($"{options.HeartRate} bpm, {options.BreathingRate} breaths a minute, ")
                + DescribeArtifacts(options),
            _ => "",
        };

    private static string DescribeArtifacts(SynthesisOptions options) =>
        options.HasArtifacts
            ? Invariant($"{options.Ectopic} ectopic, {options.Missed} missed, {options.Extra} extra, ")
            : "";
}
