using HrvTools.Numerics;

namespace HrvTools;

/// <summary>A refusal whose message tells the user the cause and what to do.</summary>
public sealed class HrvException : Exception
{
    internal HrvException(HrvError error, string message, Exception? cause = null, string? parameter = null)
        : base(message, cause) => (Error, Parameter) = (error, parameter);

    internal HrvException(HrvError error, InvariantText message, string? parameter = null)
        : this(error, message.ToString(), null, parameter) { }

    public HrvError Error { get; }

    /// <summary>The parameter of the import that would settle it, if one would.</summary>
    public string? Parameter { get; }

    /// <summary>The same refusal, with what a caller knows of its context.</summary>
    internal HrvException Reworded(string message, HrvError? error = null) =>
        new(error ?? Error, message, this, Parameter);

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
