using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>A table of events. Every row is checked at once, before any recording is read.</summary>
internal sealed class EventTable
{
    public static readonly string[] StartHeaders = ["Start", "StartTime", "Onset", "Timestamp"];
    public static readonly string[] EndHeaders = ["End", "EndTime", "Stop", "StopTime"];

    private readonly NamedTable table;
    private readonly RowMatcher matcher;
    private readonly Dictionary<NamedRow, StudyEvent> events;
    private readonly int name;
    private readonly int start;
    private readonly int? end;
    private readonly int? duration;

    /// <param name="table">Its rows.</param>
    /// <param name="arePaired">Whether they are marks, of which patterns will make events.</param>
    public EventTable(NamedTable table, bool arePaired = false)
    {
        this.table = table;
        start = table.Require(StartHeaders);
        name = table.Require(TagSet.Event, "trial_type", "Type");
        end = table.Find(EndHeaders);
        duration = table.Find("Duration");
        if (end is null && duration is null && !arePaired && table.Find(StartHeaders[^1]) != start)
        {
            throw HrvError.ColumnNotFound.Because(
                "It needs a column 'End' or 'Duration'. An empty cell there means until the next event."
            );
        }

        int?[] own = [name, start, end, duration];
        matcher = new(table, [.. table.Columns.Where(column => !own.Contains(column))]);
        events = table.Rows.ToDictionary(row => row, Read);
    }

    public string? Unmatched => matcher.Unmatched(name);

    public List<StudyEvent> For(RRSeries series, NoteList notes)
    {
        notes.AddRange(matcher.OtherSubject(series));
        var rows = matcher.Match(series);
        if (rows.Count == 0)
        {
            throw HrvError.EmptySelection.Because($"No event has {matcher.Wanted(series)}.");
        }

        var tagColumns = matcher.TagColumns(series);
        var own = rows.ConvertAll(row => events[row] with { Tags = table.Tags(row, tagColumns) });
        if (ShiftAgainst(own, [.. HrvMarker.Of(series.Info)]) is { } shift)
        {
            notes.Add(
                "ShiftedEvents",
                $"The file's own markers of these names lie {Math.Abs(shift):0.###} s "
                    + $"{(shift > 0 ? "later" : "earlier")}, so the events may count from another start. "
                    + $"Give -Marker instead."
            );
        }

        return own;
    }

    /// <summary>
    /// Streams of one file begin at different times, and BIDS counts from the scanner's start. Such events are the
    /// series' markers, with both ends moved alike.
    /// </summary>
    private static double? ShiftAgainst(List<StudyEvent> events, List<HrvMarker> markers)
    {
        const int MostChecked = 20;
        const double Slack = 0.5;
        var byName = markers.ToLookup(marker => marker.Event);
        var named = events.Where(one => !one.Start!.IsOnClock && byName.Contains(one.Name)).Take(MostChecked).ToList();
        bool Fits(double shift) =>
            named.TrueForAll(one =>
                byName[one.Name]
                    .Any(marker =>
                        Math.Abs(one.Start!.Seconds + shift - marker.Start) < Slack
                        && !(
                            Math.Abs((one.End?.Seconds ?? one.Start.Seconds + one.Seconds) + shift - marker.End ?? 0)
                            >= Slack
                        )
                    )
            );
        return named.Count == 0 || Fits(0)
            ? null
            : byName[named[0].Name]
                .Take(MostChecked)
                .Select(marker => (double?)(marker.Start - named[0].Start!.Seconds))
                .FirstOrDefault(shift => Math.Abs(shift!.Value) >= Slack && Fits(shift.Value));
    }

    private StudyEvent Read(NamedRow row)
    {
        var from = table.Time(row, start) ?? throw row.Fault("the event has no start.");
        var to = table.Time(row, end);
        // BIDS gives an instant the duration 0.
        var length =
            table.Time(row, duration) is var given && given is { Seconds: 0 } && table.Find("Onset") == start
                ? null
                : given;
        if (row[name].Length == 0)
        {
            throw row.Fault("the event has no name.");
        }

        if (length is { IsOnClock: true } or { Seconds: <= 0 })
        {
            throw row.Fault($"'{row[duration]}' is no duration. Write seconds or h:mm:ss, longer than zero.");
        }

        var areElapsed = from.Kind == MomentKind.Elapsed && to?.Kind == MomentKind.Elapsed;
        if (areElapsed && to!.Seconds <= from.Seconds)
        {
            throw row.Fault("the event does not end after it starts.");
        }

        if (areElapsed && Math.Abs(to!.Seconds - from.Seconds - length?.Seconds ?? 0) > 1)
        {
            throw row.Fault("the event's end and its duration disagree.");
        }

        var date = row[table.Find("Date")];
        var day = DateText.Date(date);
        return new(row[name], OnItsDay(from, day), to, length?.Seconds)
        {
            UnreadDate = day is null && date.Length > 0 ? date : null,
        };
    }

    /// <summary>A column Date says on which day a time of day falls.</summary>
    private static Moment OnItsDay(Moment time, DateTime? date) =>
        (time.Kind, date) switch
        {
            (MomentKind.TimeOfDay, { } day) => time with { Kind = MomentKind.Dated, Date = day },
            (MomentKind.ElapsedOrTimeOfDay, { } day) => time with { Date = day },
            _ => time,
        };
}
