using HrvTools.Series.Info;

namespace HrvTools.Formats.Signals.Biopac;

/// <summary>The markers of an AcqKnowledge file, as far as they are whole.</summary>
internal sealed class BiopacMarkers(InputFile file, BiopacFields fields, double rate)
{
    private const string AppendStyle = "apnd";
    private const long LatestUnixMilliseconds = 1L << 43;

    public List<Marker> All { get; } = [];

    /// <summary>The date of the mark that opens the first segment, in UTC.</summary>
    public DateTime? Start { get; private set; }

    /// <summary>How often the recording was stopped and continued.</summary>
    public int Appended { get; private set; }

    public int Count { get; private set; }

    /// <summary>Returns where they end.</summary>
    public long Read(long at)
    {
        Count = fields.Size(at + 4) - (fields.IsVersion4 ? 1 : 0);
        at += fields.IsVersion4 ? 25 + LaterBytes() : 8;
        for (var i = 0; i < Count; i++)
        {
            file.Workers.ThrowIfStopped();
            at = fields.IsVersion4 ? ReadVersion4(at) : ReadVersion3(at);
        }

        return at;
    }

    private int LaterBytes() =>
        (fields.Revision >= BiopacRevision.LongerMarkers ? 8 : 0)
        + (fields.Revision >= BiopacRevision.DatedMarkers ? 8 : 0);

    /// <summary>A tick, two or three flags, and a text.</summary>
    private long ReadVersion3(long at)
    {
        var tick = fields.Size(at);
        var isLater = fields.Revision >= BiopacRevision.SelectableMarkers;
        var lengthAt = at + (isLater ? 10 : 8);
        var length = fields.Size(lengthAt, 2) + (isLater ? 1 : 0);
        var text = fields.Text(lengthAt + 2, length);
        Add(text, tick);

        // These markers have no style, so only the program's own wording shows a join.
        Appended += tick > 0 && text.StartsWith("Segment ", StringComparison.Ordinal) ? 1 : 0;
        return lengthAt + 2 + length;
    }

    /// <summary>A tick, a channel, a style of four letters, in later files a date, and a text.</summary>
    private long ReadVersion4(long at)
    {
        var tick = fields.Int32(at);
        var style = fields.Text(at + 10, 4);
        var date = fields.Revision >= BiopacRevision.DatedMarkers ? fields.Int64(at + 14) : 0;
        var lengthAt = at + 14 + LaterBytes();
        var length = fields.Size(lengthAt, 2);
        var text = fields.Text(lengthAt + 2, length);
        Add(text.Length > 0 ? text : style, tick);
        if (style == AppendStyle && tick > 0)
        {
            Appended++;
        }
        else if (style == AppendStyle && tick == 0 && date is > 0 and < LatestUnixMilliseconds)
        {
            Start ??= new DateTime(1970, 1, 1).AddTicks(date * TimeSpan.TicksPerMillisecond);
        }

        return lengthAt + 2 + length;
    }

    private void Add(string text, long tick)
    {
        if (tick < 0)
        {
            file.Notes.AddOnce("EarlyMarkers", "Some markers lie before its first sample, so all may be shifted.");
        }

        All.AddRange(All.Count <= RecordingInfo.MostMarkers ? [new(text, tick / rate)] : []);
    }
}
