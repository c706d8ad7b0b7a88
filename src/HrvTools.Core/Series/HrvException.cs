using HrvTools.Numerics;

namespace HrvTools;

/// <summary>A refusal whose message tells the user the cause and what to do.</summary>
public sealed class HrvException : Exception
{
    internal HrvException(HrvError error, string message, Exception? cause = null, string? parameter = null)
        : base(message, cause) => (Error, Parameter) = (error, parameter);

    public HrvError Error { get; }

    /// <summary>The parameter of the import that would settle it, if one would.</summary>
    public string? Parameter { get; }

    /// <summary>The same refusal, with what a caller knows of its context.</summary>
    internal HrvException Reworded(string message, HrvError? error = null) =>
        new(error ?? Error, message, this, Parameter);

    internal static void RequireParameter(bool condition, InvariantText message)
    {
        if (!condition)
        {
            throw HrvError.InvalidParameter.Because(message);
        }
    }
}
