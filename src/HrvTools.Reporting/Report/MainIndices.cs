using HrvTools.Numerics;
using HrvTools.Studies;
using HrvTools.Studies.Confidence;
using HrvTools.Studies.SurrogateTests;

namespace HrvTools.Reporting.Report;

/// <summary>The indices of a recording's opening page, and their confidence intervals.</summary>
internal static class MainIndices
{
    public static string[] Standard { get; } =
    ["MeanHR", "MeanRR", "Sdnn", "Rmssd", "Pnn50", "Lf", "Hf", "LfHf", "Sd1", "Sd2", "SampEn", "DfaAlpha1"];

    public static string[] Methods { get; } = ["AlphaC", "FractalOrder", "HolderWidth", "DvvPValue", "Ardi"];

    public static MeasuredPart? PartOf(MeasureResult measured, string index) =>
        Array.Find(measured.Parts, part => part.Analysis.Indices.Any(column => column.Name == index));

    public static double? ValueOf(MeasureResult measured, string index) =>
        Analysis.FindIndex(index)!.Read(PartOf(measured, index)?.Result) as double?;

    /// <summary>
    /// Whether the singularity spectrum is wider than its surrogates', in a sentence. Null without one.
    /// </summary>
    public static string? WidthVerdict(MeasureResult measured, Workers workers)
    {
        const int MostBeats = 20_000;
        if (PartOf(measured, "HolderWidth")?.Result is not MfdfaResult { HolderWidth: not null } shown)
        {
            return null;
        }

        var options = new SurrogateOptions(["HolderWidth"], new MeasureOptions().Following(shown))
        {
            Count = 19,
            Alternative = SurrogateAlternative.Greater,
        };
        var test = measured.Beats > MostBeats ? null : SurrogateTest.Of(measured.Series, options, workers)[0];
        var tested = Invariant($"With matched ends it is {test?.Value:F2}");
        return test?.PValue switch
        {
            null when test is null => "Test-HrvSurrogate tells whether it beats its surrogates.",
            null => "It could not be tested against surrogates.",
            <= 0.05 and var p => Invariant($"{tested}, wider than all of its 19 surrogates (p = {p:F2})."),
            var p => Invariant($"{tested}, which does not beat its 19 surrogates (p = {p:F2}) and may be chance."),
        };
    }

    /// <summary>Resampling runs with the report's settings, so a result made with others gets no interval.</summary>
    public static List<HrvConfidence> Intervals(
        MeasureResult measured,
        HrvResult[] piped,
        MeasureOptions options,
        Workers workers
    )
    {
        var own = MeasureResult.Of(measured.Series, options, workers, measured.GetResults().Except(piped));
        bool HasOwnSettings(string index) =>
            PartOf(measured, index) is { Result: { } shown } part
            && part.Analysis.Columns.All(column => Equals(column.Read(shown), column.Read(PartOf(own, index)!.Result)));
        string[] indices =
        [
            .. Standard.Concat(Methods).Where(index => IntervalRule.For(index) is not null).Where(HasOwnSettings),
        ];
        return ConfidenceIntervals.Of(measured.Series, new(indices) { Measure = options }, workers, own.GetResults());
    }
}
