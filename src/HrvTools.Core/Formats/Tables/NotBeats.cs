using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>The refusal of a table that holds something other than one value a beat.</summary>
internal static class NotBeats
{
    public const string ExportAdvice = "Export the beat-to-beat (RR) intervals in its place.";

    public static HrvException Refusal(InvariantText cause, string wayOut = "", string? parameter = null) =>
        HrvError.NoIntervals.Because($"{cause} {ExportAdvice} {wayOut}".TrimEnd(), parameter: parameter);
}
