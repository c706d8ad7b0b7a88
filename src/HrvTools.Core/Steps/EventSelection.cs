using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Steps;

/// <summary>Takes the parts of a series that events, markers or clock times name.</summary>
internal static class EventSelection
{
    /// <summary>A recording's ends are known only to a beat or two.</summary>
    private const double SlackBeats = 2;

    public static RRSeries ByClock(RRSeries series, StudyEvent stretch, NoteList notes)
    {
        SeriesSelection.RequireClock(series);
        var clock = new RecordingClock(series);
        var (from, to) = clock.Place(stretch, notes);
        return Cut(series, clock, (from, to), stretch.Name)
            ?? throw HrvError.EmptySelection.Because($"No interval ends in {stretch.Name}. {clock.Extent}");
    }

    public static List<StudyEvent> Markers(RRSeries series)
    {
        if (series.Source.Markers.Length == 0)
        {
            throw HrvError.EmptySelection.Because("It has no markers. Give its events as a table, with -Event.");
        }

        StudyEvent AsEvent(Marker marker, int index) =>
            new(
                marker.Title(index),
                new(MomentKind.Elapsed, marker.Start - series.Clock.Origin),
                Seconds: marker.Seconds
            );
        return [.. series.Source.Markers.Select(AsEvent)];
    }

    /// <summary>Each event that holds beats, with its own notes. The others go to <paramref name="missed"/>.</summary>
    public static IEnumerable<RRSeries> Split(RRSeries series, List<StudyEvent> events, NoteList missed)
    {
        var clock = new RecordingClock(series);
        foreach (var (stretch, from, to, notes) in Placed(series, clock, events))
        {
            var title = $"event '{stretch.Name}'";
            if (Cut(series, clock, (from, to), title) is { } part)
            {
                var tags = part.Tags.With(TagSet.Event, stretch.Name).With(stretch.Tags);
                yield return part.With(part.Info with { Tags = tags }).WithNotes(notes);
                continue;
            }

            var fault = to <= from ? "does not end after it starts" : "holds no beat";
            missed.Add(
                "EmptyEvent",
                $"The {title}, at {from - series.Clock.Origin:0.###} s, {fault} and was left out. {clock.Extent}"
            );
        }
    }

    /// <summary>Each event on the series' axis. One with no end lasts until the next.</summary>
    public static IEnumerable<(StudyEvent Event, double From, double To, NoteList Notes)> Placed(
        RRSeries series,
        RecordingClock clock,
        List<StudyEvent> events
    )
    {
        SeriesSelection.RequireClock(series);
        var shared = new NoteList();
        events = Settled(series, clock, events, shared);
        var notes = events.ConvertAll<NoteList>(_ => [.. shared]);
        var spans = events.Select((stretch, i) => clock.Place(stretch, notes[i])).ToList();
        double[] starts = [.. spans.Select(span => span.From).Distinct().OrderBy(start => start)];
        double Next(double start) =>
            Array.BinarySearch(starts, start) + 1 is var next && next < starts.Length
                ? starts[next]
                : double.PositiveInfinity;
        return spans.Select(
            (span, i) => (events[i], span.From, double.IsInfinity(span.To) ? Next(span.From) : span.To, notes[i])
        );
    }

    /// <summary>
    /// h:mm:ss counts from the start, unless more events fall within the recording as times of day, or they have dates
    /// and fit as well.
    /// </summary>
    private static List<StudyEvent> Settled(
        RRSeries series,
        RecordingClock clock,
        List<StudyEvent> events,
        NoteList notes
    )
    {
        const double Hour = 3600;
        static bool IsOpen(StudyEvent stretch) => stretch.Start?.Kind == MomentKind.ElapsedOrTimeOfDay;
        static StudyEvent EndLikeStart(StudyEvent stretch) =>
            stretch.Start is { IsOnClock: true } ? stretch with { End = stretch.End?.AsTimeOfDay() } : stretch;
        static StudyEvent OnClock(StudyEvent stretch) =>
            EndLikeStart(stretch with { Start = stretch.Start?.AsTimeOfDay() });
        bool Fits(StudyEvent stretch)
        {
            var (from, to) = clock.Place(stretch, []);
            var reach = double.IsInfinity(to) ? from : to;
            return from < clock.End && to > from && reach >= series.Clock.Origin;
        }

        var open = events.FindAll(IsOpen);
        var asElapsed = open.Count(Fits);
        var haveNoDates = open.TrueForAll(stretch => stretch is { Start.Date: null, End: null or { Date: null } });
        var canPlace = series.StartTime is not null || (series.StartTimeOfDay is not null && haveNoDates);
        var asTimesOfDay = canPlace ? open.Select(OnClock).Count(Fits) : 0;
        if (asTimesOfDay > asElapsed && (series.StartTime is not null || asElapsed == 0))
        {
            notes.Add("TimesOfDay", "The events' times were read as times of day, since more of them fit that way.");
            return events.ConvertAll(OnClock);
        }

        var isTie = asTimesOfDay > 0 && asTimesOfDay >= asElapsed;
        var namesOtherDay = open.Exists(stretch => stretch.Start!.Date - series.StartTime?.Date is { Days: not 0 });
        if (
            open.TrueForAll(stretch => stretch.Start!.Date is not null)
            && (isTie || (namesOtherDay && asTimesOfDay > 0))
        )
        {
            notes.Add("TimesOfDay", "The events' times were read as times of day, since they have dates.");
            return events.ConvertAll(OnClock);
        }

        // A protocol that is timed from the start begins early.
        var mayBeTimesOfDay =
            isTie
            && (
                open.Min(stretch => stretch.Start!.Seconds) >= Hour
                || open.Exists(stretch => stretch.UnreadDate is not null)
            );
        if (mayBeTimesOfDay || namesOtherDay)
        {
            var doubt = namesOtherDay
                ? "Their Date is not the day on which it began."
                : "If they are times of day, leave out the seconds, or add the date as 2024-03-31.";
            notes.Add("TimesOfDay", $"The events' times were counted from the recording's start. {doubt}");
        }

        return events.ConvertAll(EndLikeStart);
    }

    /// <summary>Null if no interval ends in the span.</summary>
    public static RRSeries? Cut(RRSeries series, RecordingClock clock, (double From, double To) span, string title)
    {
        var (from, to) = span;
        to = double.IsInfinity(to) ? clock.End : to;
        var startsEarly = series.TimeZero - from > SlackBeats * series.Intervals[0] / 1000;
        var endsLate = to - clock.End > SlackBeats * series.Intervals[series.Beats - 1] / 1000;
        var asked = to - from;
        var covered = Math.Min(to, clock.End) - Math.Max(from, series.TimeZero);

        from = Math.Max(from, Math.Min(series.Clock.Origin, series.TimeZero));
        to = endsLate ? clock.End : to;
        var step = Invariant(
            $"{title}, {to - from:0.###} s from {from - series.Clock.Origin:0.###} s of the recording"
        );
        var part = SeriesSelection.Between(series, from - series.TimeZero, to - from, step);
        if (part is null || !(startsEarly || endsLate))
        {
            return part;
        }
        var note = new Note(SeriesSelection.Short, $"Only {covered:F1} s of the {asked:0.#} s of {title} are there.");
        return part.With(part.Info, part.Frame with { Asked = asked })
            .WithNotes([note.Before(endsLate ? part.Beats : 0)]);
    }
}
