using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>The two ways in which a table's rules refuse it.</summary>
internal static class Refusals
{
    public const string ExportAdvice = "Export the beat-to-beat (RR) intervals in its place.";

    public static HrvException NoIntervals(InvariantText cause, string wayOut = "") =>
        new(HrvError.NoIntervals, $"{cause} {ExportAdvice} {wayOut}".TrimEnd());

    public static HrvException Ambiguous(InvariantText message) => new(HrvError.AmbiguousInput, message);
}
