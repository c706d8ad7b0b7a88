using HrvTools.Numerics;

namespace HrvTools.Series;

internal static class Refusals
{
    public static HrvException Because(
        this HrvError error,
        InvariantText message,
        Exception? cause = null,
        string? parameter = null
    ) => new(error, message.ToString(), cause, parameter);

    public static HrvException AtLine(this HrvError error, int line, InvariantText message) =>
        error.Because($"Line {line}: {message}");
}
