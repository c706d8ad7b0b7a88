using HrvTools.Formats.Tables;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Devices;

/// <summary>The beats in a FIT file, from whichever of its four kinds of message holds them.</summary>
internal sealed class FitReader
{
    private const int FileId = 0;
    private const int Lap = 19;
    private const int Record = 20;
    private const int Event = 21;
    private const int Activity = 34;
    private const int Hrv = 78;
    private const int StoredBeats = 132;
    private const int BeatIntervals = 290;
    private const int RawIntervals = 372;

    // The numbers of fields within those messages.
    private const int CreatedField = 4;
    private const int LocalTimeField = 5;
    private const int LapStartField = 2;
    private const int LapElapsedField = 7;
    private const int EventField = 0;
    private const int EventTypeField = 1;
    private const int HrvTimesField = 0;
    private const int BeatTimesField = 1;
    private const int MillisecondsField = 0;

    // A raw interval has 14 bits of time and two flags. With the gap flag, its time is the gap's.
    private const int RawTimeBits = 0x3FFF;
    private const int ConfidentBit = 0x4000;
    private const int GapBit = 0x8000;

    private const int MostLaps = 100_000;
    private const int TimerEvent = 0;
    private const int StartType = 0;
    private const long UnixEpoch = 631065600;
    private const long EarliestRealTime = 0x10000000;

    private readonly FitIntervals hrv = new();
    private readonly FitIntervals beatIntervals = new();
    private readonly FitIntervals raw = new();
    private readonly FitStoredBeats stored = new();
    private readonly List<Marker> laps = [];
    private long? created;
    private long? firstRecord;
    private long? lastLapEnd;
    private long? lastRecord;
    private long? localOffset;

    /// <summary>In order of preference.</summary>
    private FitIntervals[] Lists => field ??= [hrv, beatIntervals, raw];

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

    private static IEnumerable<long> Words(FitRecords records, int field) =>
        Enumerable
            .Range(0, records.Bytes(field).Length / 2)
            .Select(slot => records.Number(field, 2, slot))
            .OfType<long>();

    /// <param name="info">The file's name.</param>
    /// <param name="start">When the recording began, on FIT's clock.</param>
    /// <param name="lead">The seconds from then to the zero of the series' axis.</param>
    private RecordingInfo StartingAt(RecordingInfo info, double? start, double lead = 0)
    {
        if (start is not { } time)
        {
            return info;
        }

        var clock = time >= EarliestRealTime ? Clock.AtUnixTime(time + UnixEpoch).WithLocalOffset(localOffset) : new();
        return info.With(clock)
            .WithOrigin(0 - lead)
            .WithMarkers(laps.Select(lap => lap with { Start = lap.Start - time - lead }));
    }

    private void Take(FitRecords records)
    {
        switch (records.Message)
        {
            case FileId when records.Number(CreatedField, 4) is { } time:
                // A later part of a chain may repeat the time of the first.
                if (time > (lastRecord ?? created ?? 0))
                {
                    NoteTime(time);
                }

                created ??= time;
                break;
            case Record when records.OwnTimestamp is { } time:
                firstRecord ??= time;
                lastRecord = time;
                NoteTime(time);
                break;
            case Event when records.Number(EventField, 1) == TimerEvent:
                FollowTimer(records);
                break;
            case Activity:
                localOffset ??= records.Number(LocalTimeField, 4) - records.OwnTimestamp;
                break;
            case Lap when laps.Count < MostLaps:
                AddLap(records);
                break;
            case Hrv:
                AddIntervals(records, HrvTimesField, hrv);
                if (records.OwnTimestamp is { } stamp)
                {
                    hrv.NoteTime(stamp);
                }
                break;
            case BeatIntervals:
                AddIntervals(records, BeatTimesField, beatIntervals);
                beatIntervals.EndMessage(records.OwnTimestamp, records.Number(MillisecondsField, 2));
                break;
            case RawIntervals:
                AddRawIntervals(records);
                raw.EndMessage(records.OwnTimestamp, records.Number(MillisecondsField, 2));
                break;
            case StoredBeats:
                stored.Take(records);
                break;
        }
    }

    /// <summary>A lap that states no start runs from the end of the one before to its own stamp.</summary>
    private void AddLap(FitRecords records)
    {
        if ((records.Number(LapStartField, 4) ?? lastLapEnd ?? firstRecord) is { } start)
        {
            var seconds = records.Number(LapElapsedField, 4) / 1000.0 ?? records.OwnTimestamp - start;
            laps.Add(new(Invariant($"Lap {laps.Count + 1}"), start, seconds > 0 ? seconds : null));
        }

        lastLapEnd = records.OwnTimestamp;
    }

    private void NoteTime(long time)
    {
        foreach (var list in Lists)
        {
            list.NoteTime(time);
        }
    }

    private void FollowTimer(FitRecords records)
    {
        foreach (var list in Lists)
        {
            if (records.Number(EventTypeField, 1) == StartType)
            {
                list.StartTimer(records.Timestamp);
            }
            else
            {
                list.StopTimer(records.Timestamp);
            }
        }
    }

    private static void AddIntervals(FitRecords records, int field, FitIntervals intervals)
    {
        foreach (var interval in Words(records, field))
        {
            intervals.Add(interval);
        }
    }

    private void AddRawIntervals(FitRecords records)
    {
        foreach (var word in Words(records, BeatTimesField))
        {
            if ((word & GapBit) != 0)
            {
                raw.AddPause((word & RawTimeBits) / 1000.0);
            }
            else
            {
                raw.Add(word & RawTimeBits, isDoubtful: (word & ConfidentBit) == 0);
            }
        }
    }

    private RRSeries Build(InputFile file, string? damage)
    {
        var listed = Array.Find(Lists, list => list.Count > 0);
        if (listed is null && stored.Beats < 2)
        {
            throw damage is null
                ? HrvError.NoIntervals.Because(
                    "It is a FIT activity with no beat-to-beat data. "
                        + "Turn on HRV logging on the watch, wear a chest strap, and export that activity."
                )
                : HrvError.CorruptFile.Because(
                    $"It is a damaged FIT file ({damage}), and no interval comes before the damage. Export it again."
                );
        }

        if (damage is not null)
        {
            file.WarnTruncated(damage, isAtEnd: false);
        }

        if (listed is null)
        {
            return stored.Build(StartingAt(file.Info, stored.Start ?? firstRecord ?? created), file.Notes);
        }

        var start = listed.OwnStart ?? firstRecord;
        var seconds = (listed.OwnEnd ?? lastRecord) - start;
        return listed
            .Build(StartingAt(file.Info, start ?? created, start is { } time ? listed.Lead(time) : 0), file.Notes)
            .WarnIfClockDisagrees(seconds > 0 ? seconds : null, file.Notes);
    }
}
