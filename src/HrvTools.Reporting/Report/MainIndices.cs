using HrvTools.Numerics;
using HrvTools.Studies;
using HrvTools.Studies.Confidence;

namespace HrvTools.Reporting.Report;

/// <summary>The indices of a recording's opening page, and their confidence intervals.</summary>
internal static class MainIndices
{
    public static string[] Standard { get; } =
    ["MeanHR", "MeanRR", "Sdnn", "Rmssd", "Pnn50", "Lf", "Hf", "LfHf", "Sd1", "Sd2", "SampEn", "DfaAlpha1"];

    public static string[] Methods { get; } = ["AlphaC", "HolderWidth", "DvvPValue", "Ardi"];

    public static MeasuredPart? PartOf(MeasureResult measured, string index) =>
        Array.Find(measured.Parts, part => part.Analysis.Indices.Any(column => column.Name == index));

    public static double? ValueOf(MeasureResult measured, string index) =>
        Analysis.FindIndex(index)!.Read(PartOf(measured, index)?.Result) as double?;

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
