using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Devices;

/// <summary>The intervals from one kind of FIT message, with what the file says of the time between them.</summary>
internal sealed class FitIntervals
{
    /// <summary>A longer jump is a clock being set, and says nothing of how much was lost.</summary>
    private const double LongestLossSeconds = 30 * 86400;

    private readonly ValueColumn values = new(IntervalUnit.Milliseconds, "interval");
    private readonly Dictionary<int, double> pauses = [];
    private readonly HashSet<int> doubtful = [];
    private FitClock clock = new();
    private double summed;
    private double lastSeconds;
    private bool hasMilliseconds;
    private (int Index, double Summed) messageStart;
    private (long? Time, int Index)? stopped;

    public int Count => values.Count;

    /// <summary>When the first interval began, if the messages have stamps of their own.</summary>
    public double? OwnStart { get; private set; }

    public double? OwnEnd { get; private set; }

    public void Add(double interval, bool isDoubtful = false)
    {
        if (isDoubtful)
        {
            doubtful.Add(Count);
        }

        // A zero is a dropout, which counts as long as the interval before it.
        lastSeconds = interval > 0 ? interval / 1000 : lastSeconds;
        summed += lastSeconds;
        values.Add(interval, Count + 1);
    }

    public void AddPause(double seconds)
    {
        pauses.TryGetValue(Count, out var earlier);
        pauses[Count] = earlier + seconds;
        summed += seconds;
    }

    /// <summary>Ends a message. Its own stamp, if it has one, is the time of its last beat.</summary>
    public void EndMessage(long? stamp, long? milliseconds)
    {
        if (stamp is not null && summed > messageStart.Summed)
        {
            var end = stamp.Value + (milliseconds ?? 0) / 1000.0;
            var start = end - (summed - messageStart.Summed);
            clock = OwnStart is null ? new() : clock;
            clock.Note(messageStart.Index, messageStart.Summed, start);
            clock.Note(Count, summed, end);
            hasMilliseconds |= milliseconds > 0;
            OwnStart ??= start;
            OwnEnd = end;
        }

        messageStart = (Count, summed);
    }

    /// <summary>The time of a message that stands among these.</summary>
    public void NoteTime(long time)
    {
        if (OwnStart is null)
        {
            clock.Note(Count, summed, time);
        }
    }

    public void StopTimer(long? time) => stopped ??= (time, Count);

    /// <summary>Some watches log beats while the timer stands, and then nothing is lost.</summary>
    public void StartTimer(long? time)
    {
        var stoodStill = stopped?.Index == Count && OwnStart is null;
        double seconds = time - stopped?.Time ?? 0;
        if (stoodStill && seconds is > 1 and < LongestLossSeconds)
        {
            AddPause(seconds);
            messageStart = (Count, summed);
        }

        stopped = null;
    }

    /// <summary>The seconds from <paramref name="start"/> to the first beat, as when a strap is put on late.</summary>
    public double Lead(double start)
    {
        pauses.TryGetValue(0, out var paused);
        var lead = clock.Lead(start) + paused;
        return lead < LongestLossSeconds ? lead : 0;
    }

    public RRSeries Build(RecordingInfo info, NoteList notes)
    {
        var intervals = values.Drain(notes);
        foreach (var (index, seconds) in clock.Losses(intervals.Length, hasMilliseconds))
        {
            pauses.TryGetValue(index, out var stated);
            pauses[index] = stated + (seconds < LongestLossSeconds ? seconds : 0);
        }

        var builder = new SeriesBuilder();

        for (var i = 0; i < intervals.Length; i++)
        {
            if (i > 0 && pauses.TryGetValue(i, out var seconds))
            {
                builder.AddGap(seconds);
                notes.Add(
                    Note.Loss("LostSignal", "The file's clock ran on without beats", seconds).Before(builder.Count)
                );
            }

            if (double.IsNaN(intervals[i]))
            {
                builder.AddDropout();
            }
            else
            {
                var beat = new Beat(doubtful.Contains(i) ? 'Q' : 'N', Labeller.Device);
                builder.Add(intervals[i], doubtful.Count == 0 ? default : new(beat));
            }
        }

        if (doubtful.Count > 0)
        {
            notes.AddRoutine(
                "LowConfidence",
                $"The device had low confidence in {doubtful.Count} intervals, now labelled Q."
            );
        }

        return builder.Build(info);
    }
}
