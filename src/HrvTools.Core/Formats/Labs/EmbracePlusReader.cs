using HrvTools.Formats.Containers;
using HrvTools.Formats.Signals;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Labs;

/// <summary>Empatica's EmbracePlus: its own pulses, its pulse wave and the presses of its button.</summary>
internal static class EmbracePlusReader
{
    private const string Zone = "/timezone";
    private const string Start = "/rawData/bvp/timestampStart";
    private const string Rate = "/rawData/bvp/samplingFrequency";
    private const string Wave = "/rawData/bvp/values";
    private const string Peaks = "/rawData/systolicPeaks/peaksTimeNanos";
    private const string Presses = "/rawData/tags/tagsTimeMicros";

    /// <summary>The device leaves out the pulses that it doubts, without a mark.</summary>
    private const double LongestSeconds = 2.5;

    /// <summary>Null if the device found no pulses itself.</summary>
    public static RRSeries[]? Read(InputFile file)
    {
        var records = Records(file);
        decimal[] peaks = [.. records.SelectMany(record => record[Peaks])];
        if (peaks.Length < 2)
        {
            return null;
        }

        var (zero, beats) = (peaks[0] / 1e9m, new BeatList());
        for (var i = 0; i < peaks.Length; i++)
        {
            if (i > 0 && (double)(peaks[i] / 1e9m - peaks[i - 1] / 1e9m) > LongestSeconds)
            {
                beats.LoseSignal("The device marked no pulse");
            }

            beats.Add((double)(peaks[i] / 1e9m - zero), default);
        }

        return [beats.Build(InfoAt(zero, file, records), file.Notes)];
    }

    public static SignalFile Open(InputFile file)
    {
        var all = Records(file);
        var records = all.FindAll(record => record[Wave].Length > 0 && record[Rate] is [> 0] && record[Start] is [_]);
        if (records.Count == 0)
        {
            throw HrvError.EmptyInput.Because("It holds no pulse wave of an EmbracePlus.");
        }

        SampleSource Samples()
        {
            double[] values =
            [
                .. records
                    .SelectMany(record => record[Wave])
                    .Select(value => value == decimal.MinValue ? double.NaN : (double)value),
            ];
            var stored = SampleBlocks.AtStatedRate(file, SampleSource.Of(values, (double)records[0][Rate][0]));
            var (pauses, sample) = (new Pauses(file, stored.Rate), 0L);
            foreach (var record in records)
            {
                pauses.Resume(
                    sample,
                    (double)(record[Start][0] / 1e6m - records[0][Start][0] / 1e6m),
                    "The device paused"
                );
                sample += record[Wave].Length;
            }

            return pauses.In(stored);
        }

        return new(InfoAt(records[0][Start][0] / 1e6m, file, all), [new("BVP", "", Samples)]);
    }

    private static List<Dictionary<string, decimal[]>> Records(InputFile file) =>
        AvroFile.Records(file, Zone, Start, Rate, Wave, Peaks, Presses);

    private static RecordingInfo InfoAt(decimal unixTime, InputFile file, List<Dictionary<string, decimal[]>> records)
    {
        var clock = Clock
            .AtUnixTime((double)unixTime)
            .WithLocalOffset((double?)records[0][Zone].Cast<decimal?>().FirstOrDefault());
        var presses = records
            .SelectMany(record => record[Presses])
            .Select((time, i) => new Marker(Invariant($"Tag {i + 1}"), (double)(time / 1e6m - unixTime)));
        return file.Info.With(clock.Local()).WithMarkers(presses);
    }
}
