using System.Xml;

namespace HrvTools.Import;

/// <summary>Turns what goes wrong with a file into a refusal that names the cause.</summary>
internal static class FileFaults
{
    /// <summary>A WFDB record goes by a name that no file has.</summary>
    public static string WithHeader(string path) =>
        !File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : path;

    public static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw HrvError.FileNotFound.Because("There is no such file.", exception);
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or EndOfStreamException)
        {
            throw HrvError.CorruptFile.Because(
                $"It is damaged, and should be exported or copied again: {exception.Message}",
                exception
            );
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw HrvError.FileUnreadable.Because($"It cannot be read: {exception.Message}", exception);
        }
    }

    /// <summary>A waveform is read long after it was opened, and its file may have changed.</summary>
    public static IEnumerable<T> Explained<T>(IEnumerable<T> items)
    {
        using var reader = items.GetEnumerator();
        while (Explained(reader.MoveNext))
        {
            yield return reader.Current;
        }
    }
}
