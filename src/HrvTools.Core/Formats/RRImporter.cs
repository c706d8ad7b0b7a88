using System.Xml;

namespace HrvTools;

/// <summary>Recognises a file by its content and reads it.</summary>
internal static class RRImporter
{
    /// <summary>The first reader that recognises a file reads it.</summary>
    private static readonly Reader[] Readers =
    [
        new(RRFormat.Auto, IsSystemCompanion, _ => []),
        new(RRFormat.Fit, file => file.HasBytesAt(8, ".FIT"u8), file => [FitReader.Read(file)]),
        new(RRFormat.Edf, EdfHeader.Recognises, file => [EdfReader.Read(file)]),
        new(RRFormat.Xlsx, WorkbookReader.Recognises, file => [WorkbookReader.Read(file)]),
        new(RRFormat.Auto, Archive.Recognises, Archive.Read),
        new(RRFormat.HrvTools, SeriesCsvReader.Recognises, SeriesCsvReader.Read),
        new(RRFormat.AppleHealth, AppleHealthReader.Recognises, AppleHealthReader.Read),
        new(RRFormat.Suunto, SuuntoReader.Recognises, file => [SuuntoReader.Read(file)]),
        new(RRFormat.PolarHrm, file => file.Mentions("[Params]"), file => [SectionReaders.ReadPolarHrm(file)]),
        new(
            RRFormat.Sdf,
            file => file.Mentions("[HEADER]") && (file.Mentions("[POINTS]") || file.Mentions("[CUSTOM1]")),
            file => [SectionReaders.ReadSdf(file)]
        ),
        new(RRFormat.Kubios, file => file.Mentions("HRV ANALYSIS RESULTS"), KubiosReader.Read),
        new(RRFormat.Empatica, EmpaticaReader.Recognises, file => [EmpaticaReader.Read(file)]),
        new(RRFormat.Zephyr, file => file.Mentions("BR,RtoR"), file => [ZephyrReader.Read(file)]),
        new(RRFormat.Wfdb, WfdbReader.Recognises, file => [WfdbReader.Read(file)]),
        new(RRFormat.PolarSensorLogger, file => file.Mentions("Phone timestamp"), ReadTable),
        new(RRFormat.PolarFlow, file => file.Mentions("duration") && file.Mentions("offline"), ReadTable),
        new(RRFormat.HrvLogger, file => file.Mentions("since_start") || file.Mentions("since start"), ReadTable),
        new(RRFormat.Text, file => file.IsText, ReadTable),
    ];

    public static List<RRSeries> Read(string path, ImportOptions options, WarningList warnings, Workers workers)
    {
        try
        {
            // A WFDB record goes by a name that no file has.
            return Read(InputFile.At(!File.Exists(path) && File.Exists(path + ".hea") ? path + ".hea" : path, options, warnings, workers));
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

        var reader = Array.Find(Readers, reader =>
            file.Options.Format == RRFormat.Auto || reader.Format == RRFormat.Auto
                ? reader.Recognises(file) && file.Options.Format != RRFormat.Xlsx
                : reader.Format == file.Options.Format
        )
            ?? throw new HrvException(
                HrvError.UnknownFormat,
                "It is a binary file in no format that HrvTools knows. Export the RR intervals as text. WFDB annotations need their .hea file beside them, or -SampleRate."
            );
        List<RRSeries> all = [.. reader.Read(file)];
        var notes = string.Join(" ", file.Warnings.Select(warning => warning.Message));
        return all.ConvertAll(series => series.With(series.Info with { Format = series.Format ?? reader.Format, ImportNotes = notes }));
    }

    public static RRFormat? Recognise(InputFile file) => Array.Find(Readers, reader => reader.Recognises(file))?.Format;

    private static IEnumerable<RRSeries> ReadTable(InputFile file) => [TextTableReader.Read(file)];

    /// <summary>What a Mac leaves beside copied files: ._name and .DS_Store.</summary>
    private static bool IsSystemCompanion(InputFile file) =>
        file.HasBytesAt(0, [0, 5, 0x16, 7]) || file.HasBytesAt(0, "\0\0\0\u0001Bud1"u8);

    /// <summary>The format Auto marks a wrapper, which is looked through whatever format the user names.</summary>
    private sealed record Reader(RRFormat Format, Func<InputFile, bool> Recognises, Func<InputFile, IEnumerable<RRSeries>> Read);
}
