using System.Xml;
using HrvTools.Formats;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Import;

/// <summary>The way from a path to its series.</summary>
internal static class RRImporter
{
    public static List<RRSeries> Read(string path, ImportOptions options, WarningList warnings, Workers workers)
    {
        try
        {
            // A WFDB record goes by a name that no file has.
            return Read(
                InputFile.At(
                    !File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : path,
                    options,
                    warnings,
                    workers
                )
            );
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new HrvException(HrvError.FileNotFound, "There is no such file.", exception);
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException or EndOfStreamException)
        {
            throw new HrvException(
                HrvError.CorruptFile,
                $"It is damaged, and should be exported or copied again: {exception.Message}",
                exception
            );
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new HrvException(HrvError.FileUnreadable, $"It cannot be read: {exception.Message}", exception);
        }
    }

    public static List<RRSeries> Read(InputFile file)
    {
        var all = KnownFormats.Read(file);
        var notes = string.Join(" ", file.Warnings.Select(warning => warning.Message));
        return all.ConvertAll(series =>
            series.With(series.Info with { ImportNotes = notes }).WithDoubts(file.Warnings)
        );
    }
}
