using HrvTools.Numerics;

namespace HrvTools;

/// <summary>A refusal whose message tells the user the cause and what to do.</summary>
public sealed class HrvException : Exception
{
    internal HrvException(HrvError error, string message, Exception? cause = null)
        : base(message, cause) => Error = error;

    internal HrvException(HrvError error, InvariantText message)
        : this(error, message.ToString()) { }

    public HrvError Error { get; }

    internal static void RequireParameter(bool condition, string message)
    {
        if (!condition)
        {
            throw new HrvException(HrvError.InvalidParameter, message);
        }
    }

    internal static void RequireParameter(bool condition, InvariantText message) =>
        RequireParameter(condition, message.ToString());

    internal static HrvException AtLine(HrvError error, int line, string message) =>
        new(error, Invariant($"Line {line}: {message}"));
}
