using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Devices;

/// <summary>The beats in a FIT file, from whichever of its three kinds of message holds them.</summary>
internal sealed class FitReader
{
    private const int FileId = 0;
    private const int Record = 20;
    private const int Event = 21;
    private const int Hrv = 78;
    private const int StoredBeats = 132;
    private const int BeatIntervals = 290;

    // The numbers of fields within those messages.
    private const int CreatedField = 4;
    private const int EventField = 0;
    private const int EventTypeField = 1;
    private const int HrvTimesField = 0;
    private const int BeatTimesField = 1;
    private const int FullTicksField = 9;
    private const int PackedTicksField = 10;

    private const int TimerEvent = 0;
    private const int StartType = 0;
    private const int LongestPauseSeconds = 86400;
    private const long UnixEpoch = 631065600;
    private const long EarliestRealTime = 0x10000000;
    private const double TicksPerSecond = 1024;

    // The 12-bit steps of stored beats wrap at 4 s, so a strap writes a longer pause as a fresh start.
    private const long LongestStep = 4095;

    private readonly ValueColumn hrv = new(IntervalUnit.Milliseconds, "interval");
    private readonly ValueColumn beatIntervals = new(IntervalUnit.Milliseconds, "interval");
    private readonly BeatList stored = new();
    private readonly Dictionary<int, double> pauses = [];
    private (long? Time, int Intervals)? stopped;
    private long? lastTick;
    private long tickOffset;
    private long? created;
    private long? firstRecord;
    private long? lastRecord;

    private ValueColumn Listed => hrv.Count > 0 ? hrv : beatIntervals;

    public static RRSeries Read(InputFile file)
    {
        using var stream = new BufferedStream(file.Open());
        var records = new FitRecords(stream, file.Workers);
        var reader = new FitReader();
        while (records.MoveNext())
        {
            reader.Take(records);
        }

        return reader.Build(file, records.Damage);
    }

    private void Take(FitRecords records)
    {
        switch (records.Message)
        {
            case FileId:
                created ??= records.Number(CreatedField, 4);
                break;
            case Record:
                NoteTime(records);
                break;
            case Event when records.Number(EventField, 1) == TimerEvent:
                FollowTimer(records);
                break;
            case Hrv:
                AddIntervals(records, HrvTimesField, hrv);
                break;
            case BeatIntervals:
                NoteTime(records);
                AddIntervals(records, BeatTimesField, beatIntervals);
                break;
            case StoredBeats:
                AddStoredBeats(records);
                break;
        }
    }

    private void NoteTime(FitRecords records)
    {
        firstRecord ??= records.Timestamp;
        lastRecord = records.Timestamp;
    }

    /// <summary>
    /// Some watches log beats while the timer stands, and then nothing is lost.
    /// </summary>
    private void FollowTimer(FitRecords records)
    {
        if (records.Number(EventTypeField, 1) != StartType)
        {
            stopped ??= (records.Timestamp, Listed.Count);
            return;
        }

        if (stopped is { } stop && stop.Intervals == Listed.Count)
        {
            var seconds = records.Timestamp - stop.Time;
            if (seconds is > 1 and < LongestPauseSeconds)
            {
                pauses.TryGetValue(stop.Intervals, out var earlier);
                pauses[stop.Intervals] = seconds.Value + earlier;
            }
        }

        stopped = null;
    }

    private static void AddIntervals(FitRecords records, int field, ValueColumn intervals)
    {
        for (var slot = 0; slot < records.Bytes(field).Length / 2; slot++)
        {
            if (records.Number(field, 2, slot) is { } interval)
            {
                intervals.Add(interval, intervals.Count + 1);
            }
        }
    }

    private void AddStoredBeats(FitRecords records)
    {
        for (var slot = 0; slot < records.Bytes(FullTicksField).Length / 4; slot++)
        {
            if (records.Number(FullTicksField, 4, slot) is { } tick)
            {
                AddStoredBeat(tick);
            }
        }

        // Three bytes hold the low 12 bits of two ticks.
        var packed = records.Bytes(PackedTicksField);
        for (var slot = 0; lastTick is not null && slot < packed.Length * 2 / 3; slot++)
        {
            var at = slot * 3 / 2;
            var word = packed[at] | (packed[at + 1] << 8);
            var lowBits = word >> (4 * (slot % 2));
            var step = (lowBits - lastTick.Value) & LongestStep;
            AddStoredBeat(lastTick.Value + step);
        }
    }

    private void AddStoredBeat(long tick)
    {
        if (tick - lastTick is > LongestStep or < 0)
        {
            stored.Break();
        }

        // The strap's clock starts anywhere, and may start again.
        tickOffset += lastTick is not { } last ? -tick : Math.Max(0, last - tick);
        if (tick != lastTick)
        {
            stored.Add((tick + tickOffset) / TicksPerSecond, default);
        }

        lastTick = tick;
    }

    private RRSeries Build(InputFile file, string? damage)
    {
        if (Listed.Count == 0 && stored.Beats < 2)
        {
            throw damage is null
                ? new HrvException(
                    HrvError.NoIntervals,
                    "It is a FIT activity with no beat-to-beat data. "
                        + "Turn on HRV logging on the watch, wear a chest strap, and export that activity."
                )
                : new HrvException(
                    HrvError.CorruptFile,
                    $"It is a damaged FIT file ({damage}), and no interval comes before the damage. Export it again."
                );
        }

        if (damage is not null)
        {
            file.WarnTruncated(damage);
        }

        var start = firstRecord ?? created;
        var info = start >= EarliestRealTime ? TimeText.WithUnixStart(file.Info, start.Value + UnixEpoch) : file.Info;
        var series =
            Listed.Count > 0
                ? SeriesBuilder.FromIntervals(info, Listed.Drain(file.Warnings), pauses)
                : stored.Build(info, file.Warnings);
        return series.WarnIfClockDisagrees(lastRecord > firstRecord ? lastRecord - firstRecord : null, file.Warnings);
    }
}
