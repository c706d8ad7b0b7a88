namespace HrvTools.Formats.Containers;

internal static class ForeignParser
{
    /// <summary>On damaged input the workbook and JSON parsers throw whatever they happen to meet.</summary>
    public static T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception)
            when (exception is not (HrvException or OperationCanceledException or OutOfMemoryException))
        {
            throw new InvalidDataException(exception.Message, exception);
        }
    }
}
