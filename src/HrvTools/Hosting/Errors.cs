namespace HrvTools.Hosting;

/// <summary>The one place where error records are made.</summary>
internal static class Errors
{
    public static ErrorRecord Record(Exception exception, string? subject = null, object? target = null)
    {
        var error = (exception as HrvException)?.Error
            ?? (exception is OutOfMemoryException ? HrvError.LimitExceeded : HrvError.InternalError);
        var message = exception switch
        {
            HrvException => exception.Message,
            OutOfMemoryException => "There is not enough memory for it. Split the recording, or lower -ThrottleLimit.",
            _ => $"HrvTools failed on it, which is a fault in HrvTools: {exception.Message}",
        };
        return new(
            new HrvException(error, subject is null ? message : $"{subject}: {message}", exception),
            error.ToString(),
            CategoryOf(error),
            target ?? subject
        );
    }

    private static ErrorCategory CategoryOf(HrvError error) =>
        error switch
        {
            HrvError.InvalidParameter or HrvError.InvalidInput => ErrorCategory.InvalidArgument,
            HrvError.FileNotFound or HrvError.ColumnNotFound or HrvError.PropertyNotFound or HrvError.CurveNotFound =>
                ErrorCategory.ObjectNotFound,
            HrvError.FileUnreadable => ErrorCategory.ReadError,
            HrvError.FileExists => ErrorCategory.ResourceExists,
            HrvError.WriteFailed => ErrorCategory.WriteError,
            HrvError.LimitExceeded => ErrorCategory.LimitsExceeded,
            HrvError.InternalError => ErrorCategory.NotSpecified,
            _ => ErrorCategory.InvalidData,
        };
}
