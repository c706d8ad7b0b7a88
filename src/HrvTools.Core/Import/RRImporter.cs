using HrvTools.Beats;
using HrvTools.Formats;
using HrvTools.Formats.Signals;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Import;

/// <summary>The way from a path to its series: the file's own beats, or else those of its waveform.</summary>
internal static class RRImporter
{
    public static List<RRSeries> Read(string path, ImportOptions options, WarningList warnings, Workers workers) =>
        FileFaults.Explained(() => Read(InputFile.At(FileFaults.WithHeader(path), options, warnings, workers)));

    public static List<RRSeries> Read(InputFile file)
    {
        var asksForWaveform = file.Options is { Channel: not null } or { Signal: not SignalKind.Auto };
        var all = asksForWaveform
            ? [BeatFinder.Find(SignalImporter.Read(file), file.Warnings, file.Workers)]
            : OwnOrFoundBeats(file);
        var notes = string.Join(" ", file.Warnings.Select(warning => warning.Message));
        return all.ConvertAll(series =>
            series
                .With(
                    series.Info with
                    {
                        ImportNotes = notes,
                        Population = file.Options.Population ?? series.Population,
                    }
                )
                .WithDoubts(file.Warnings)
        );
    }

    private static List<RRSeries> OwnOrFoundBeats(InputFile file)
    {
        try
        {
            return KnownFormats.Read(file);
        }
        catch (HrvException refusal)
            when (file.Options is { Column: null, Annotator: null } && MayBeWaveform(file, refusal))
        {
            // What was in doubt about it as a table of intervals no longer is.
            file.Warnings.Clear();
            return [FindBeats(file, refusal)];
        }
    }

    private static bool MayBeWaveform(InputFile file, HrvException refusal)
    {
        try
        {
            return refusal.Error == HrvError.WaveformOnly
                || SignalFormats.Open(file)?.Channels.Any(channel => SignalImporter.KindOf(channel) != SignalKind.Auto)
                    == true;
        }
        catch (HrvException)
        {
            return false;
        }
    }

    private static RRSeries FindBeats(InputFile file, HrvException refusal)
    {
        try
        {
            return BeatFinder.Find(SignalImporter.Read(file), file.Warnings, file.Workers);
        }
        catch (HrvException fault) when (fault.Error is not (HrvError.CorruptFile or HrvError.LimitExceeded))
        {
            var error = refusal.Error is HrvError.WaveformOnly or HrvError.CorruptFile ? refusal.Error : fault.Error;
            var lead = error == refusal.Error ? refusal.Message : "It holds a waveform.";
            throw new HrvException(error, $"{lead} Its beats could not be found: {fault.Message}", fault);
        }
    }
}
