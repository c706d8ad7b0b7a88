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
