using HrvTools.Formats;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Import;

/// <summary>The way from a path to its series.</summary>
internal static class RRImporter
{
    public static List<RRSeries> Read(string path, ImportOptions options, WarningList warnings, Workers workers) =>
        FileFaults.Explained(() => Read(InputFile.At(FileFaults.WithHeader(path), options, warnings, workers)));

    public static List<RRSeries> Read(InputFile file)
    {
        var all = KnownFormats.Read(file);
        var notes = string.Join(" ", file.Warnings.Select(warning => warning.Message));
        return all.ConvertAll(series =>
            series.With(series.Info with { ImportNotes = notes }).WithDoubts(file.Warnings)
        );
    }
}
