namespace HrvTools;

/// <summary>Why something was refused. The names are the error ids that scripts see.</summary>
public enum HrvError
{
    InvalidParameter,
    InvalidInput,
    FileNotFound,
    FileUnreadable,
    EmptyInput,
    UnknownFormat,
    NotNumeric,
    InvalidInterval,
    AmbiguousInput,
    ColumnNotFound,
    NoIntervals,
    WaveformOnly,
    CorruptFile,
    NewerFormat,
    LimitExceeded,
    TooShort,
    ConstantSeries,
    NotIntervals,
    EmptySelection,
    CurveNotFound,
    PropertyNotFound,
    TooFewGroups,
    DuplicatePartner,
    ChartNotAvailable,
    FileExists,
    WriteFailed,
    InternalError,
}

/// <summary>A refusal whose message tells the user the cause and what to do.</summary>
public sealed class HrvException : Exception
{
    internal HrvException(HrvError error, string message, Exception? cause = null)
        : base(message, cause) => Error = error;

    public HrvError Error { get; }

    internal static void RequireParameter(bool condition, string message)
    {
        if (!condition)
        {
            throw new HrvException(HrvError.InvalidParameter, message);
        }
    }

    internal static HrvException AtLine(HrvError error, int line, string message) => new(error, Invariant($"Line {line}: {message}"));
}
