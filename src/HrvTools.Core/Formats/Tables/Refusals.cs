using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>The two ways in which a table's rules refuse it.</summary>
internal static class Refusals
{
    public const string ExportAdvice = "Export the beat-to-beat (RR) intervals in its place.";

    public static HrvException NoIntervals(InvariantText cause, string wayOut = "", string? parameter = null) =>
        new(HrvError.NoIntervals, $"{cause} {ExportAdvice} {wayOut}".TrimEnd(), null, parameter);

    public static HrvException Ambiguous(InvariantText message, string parameter) =>
        new(HrvError.AmbiguousInput, message, parameter);
}
