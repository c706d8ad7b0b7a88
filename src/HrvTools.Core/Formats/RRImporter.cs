using System.Xml;

namespace HrvTools;

/// <summary>Recognises a file by its content and reads it.</summary>
internal static class RRImporter
{
    /// <summary>The first reader that recognises a file reads it.</summary>
    private static readonly Reader[] Readers =
    [
        new(RRFormat.Text, file => file.IsText, file => [TextTableReader.Read(file)]),
    ];

    public static List<RRSeries> Read(string path, ImportOptions options, WarningList warnings, Workers workers)
    {
        try
        {
            return Read(InputFile.At(path, options, warnings, workers));
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new HrvException(HrvError.FileNotFound, "There is no such file.", exception);
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or EndOfStreamException)
        {
            throw new HrvException(HrvError.CorruptFile, $"It is damaged, and should be exported or copied again: {exception.Message}", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new HrvException(HrvError.FileUnreadable, $"It cannot be read: {exception.Message}", exception);
        }
    }

    public static List<RRSeries> Read(InputFile file)
    {
        if (file.Head.Length == 0)
        {
            throw new HrvException(HrvError.EmptyInput, "The file is empty.");
        }

        var reader = Array.Find(Readers, reader => file.Options.Format == RRFormat.Auto ? reader.Recognises(file) : reader.Format == file.Options.Format)
            ?? throw new HrvException(HrvError.UnknownFormat, "It is a binary file in no format that HrvTools knows. Export the RR intervals as text.");
        return [.. reader.Read(file).Select(series => series.With(series.Info with { Format = series.Format ?? reader.Format }))];
    }

    private sealed record Reader(RRFormat Format, Func<InputFile, bool> Recognises, Func<InputFile, IEnumerable<RRSeries>> Read);
}
