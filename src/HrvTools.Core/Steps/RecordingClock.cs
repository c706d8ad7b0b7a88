using System.Globalization;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Steps;

/// <summary>Places a user's times on a series' own axis.</summary>
internal sealed class RecordingClock(RRSeries series)
{
    private const double Day = 86400;

    /// <summary>A time noted this long before a recording began may well mean its start.</summary>
    private const double Lateness = 300;

    /// <summary>A time noted this long before it is no longer taken for its start, but leaves a doubt.</summary>
    private const double DoubtfulLateness = 3600;

    public double End { get; } = series.TimeZero + series.NominalSeconds;

    /// <summary>Times of day are placed by the wall clock, which summer time may have put forward.</summary>
    private double WallStart => series.TimeZero + series.Clock.AheadAt(series.TimeZero);

    private double WallEnd => End + series.Clock.AheadAt(End);

    /// <summary>What the series covers, for a message.</summary>
    public string Extent
    {
        get
        {
            var origin = series.Clock.Origin;
            var seconds = Invariant($"from {Math.Max(0, series.TimeZero - origin):F0} to {End - origin:F0} s");
            var start = series.StartTime?.ToString(" yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
                ?? series.StartTimeOfDay?.ToString(@"\ hh\:mm\:ss", CultureInfo.InvariantCulture);
            var zone = series.UtcOffset == TimeSpan.Zero ? " UTC" : "";
            return $"It runs {seconds} after the recording's start{start}{zone}.";
        }
    }

    /// <summary>The end is infinite if the event states none.</summary>
    public (double From, double To) Place(StudyEvent stretch, NoteList notes)
    {
        WarnOfZones([stretch.Start, stretch.End], notes);
        if (stretch is { Start.Kind: MomentKind.TimeOfDay, UnreadDate: { } date })
        {
            notes.AddOnce("UnreadDate", $"The Date '{date}' is not clear, and was not used. Write it as 2024-03-31.");
        }

        var (wallFrom, wallTo) = Span(stretch, notes);
        var from = Elapsed(stretch.Start, wallFrom);
        if (
            stretch.Start is { IsOnClock: true, Zone: null }
            && series.Clock.AheadAt(from + 3599) < series.Clock.AheadAt(from)
        )
        {
            notes.AddOnce("RepeatedHour", "The clock shows this time twice, and the first was taken. Give its zone.");
        }

        var to = stretch.End is null
            ? from + (stretch.Seconds ?? double.PositiveInfinity)
            : Elapsed(stretch.End, wallTo);
        if (stretch is { End: not null, Seconds: { } stated } && Math.Abs(to - from - stated) > 1)
        {
            notes.Add(
                "EndAndDuration",
                $"The End of '{stretch.Name}' comes after {to - from:0.#} s, and its Duration is {stated:0.#} s. "
                    + $"The End was used."
            );
        }

        return (from, to);
    }

    private static void WarnOfSeveralDays(string choice, NoteList notes) =>
        notes.AddOnce(
            "SeveralDays",
            $"These times of day come more than once in it. {choice} was taken: give a date for another."
        );

    private void WarnOfZones(Moment?[] times, NoteList notes)
    {
        if (series.UtcOffset == TimeSpan.Zero && times.Any(time => time is { IsOnClock: true, Zone: null }))
        {
            var local = series.Clock.LocalOffset is { Ticks: not 0 } offset
                ? Invariant($" Its local time is UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset:hh\\:mm}.")
                : "";
            notes.AddOnce("Utc", $"The file's clock is UTC, so times with no zone were read as UTC.{local}");
        }

        if (series.UtcOffset is null && times.Any(time => time?.Zone is not null))
        {
            notes.AddOnce("NoZone", "The file's clock has no time zone, so the zone of your times was ignored.");
        }
    }

    /// <summary>A time with a zone names an instant, whatever the wall clock showed then.</summary>
    private double Elapsed(Moment? time, double place) =>
        time is { IsOnClock: true } && time.Zone - series.UtcOffset is null ? series.Clock.Undo(place) : place;

    private (double From, double To) Span(StudyEvent stretch, NoteList notes)
    {
        var from = stretch.Start is null ? series.TimeZero : OnAxis(stretch.Start);
        var to = from + (stretch.Seconds ?? double.PositiveInfinity);
        if (stretch.End is { } end)
        {
            to = OnAxis(end);
            to += end.Kind == MomentKind.TimeOfDay ? Day * (Math.Floor((from - to) / Day) + 1) : 0;
        }

        if (stretch.Start?.Kind != MomentKind.TimeOfDay)
        {
            return (from, to);
        }

        if (stretch.End is { Kind: not MomentKind.TimeOfDay })
        {
            return (from + Day * (Math.Ceiling((to - from) / Day) - 1), to);
        }

        var shift = double.IsInfinity(to) ? NearestDay(from, notes) : FullestDay(from, to, notes);
        return (from + shift, to + shift);
    }

    /// <summary>A time of day falls on the day on which the recording began.</summary>
    private double OnAxis(Moment time)
    {
        if (!time.IsOnClock)
        {
            return series.Clock.Origin + time.Seconds;
        }

        var days = time.Date is null ? TimeSpan.Zero : time.Date - series.Clock.Date;
        if (days - series.StartTimeOfDay is not { } toMidnight)
        {
            var (lacking, advice) = series.StartTimeOfDay is null
                ? ("when it began, so a date or a time of day", "times from its start, in seconds or as h:mm:ss")
                : ("on which day it began, so a date", "times of day alone");
            throw HrvError.InvalidInput.Because(
                $"Its file does not say {lacking} cannot be placed in it. Give {advice}, or import it with -StartTime."
            );
        }
        var zoneShift = (series.UtcOffset - time.Zone)?.TotalSeconds ?? 0;
        return series.Clock.Origin + toMidnight.TotalSeconds + time.Seconds + zoneShift;
    }

    /// <summary>The shift to the first such time within the series, or else to the nearest.</summary>
    private double NearestDay(double time, NoteList notes)
    {
        var next = Day * Math.Ceiling((WallStart - Lateness - time) / Day);
        var sinceLast = WallStart - (time + next - Day);
        if (time + next + Day < WallEnd || (time + next < WallEnd && sinceLast <= DoubtfulLateness))
        {
            WarnOfSeveralDays(Invariant($"The one {Math.Max(0, time + next - WallStart):F0} s into it"), notes);
        }
        return time + next - WallEnd <= sinceLast ? next : next - Day;
    }

    /// <summary>The shift to the first day that has most of the stretch.</summary>
    private double FullestDay(double from, double to, NoteList notes)
    {
        const int MostDays = 1000;
        double Overlap(double shift) => Math.Round(Math.Min(to + shift, WallEnd) - Math.Max(from + shift, WallStart));
        var first = Day * Math.Floor((WallStart - to) / Day);
        var days = (int)Math.Min(MostDays, series.NominalSeconds / Day) + 4;
        var shifts = Enumerable.Range(0, days).Select(day => first + day * Day).OrderByDescending(Overlap).ToList();
        if (Overlap(shifts[1]) > 0)
        {
            WarnOfSeveralDays("The first day that holds most of them", notes);
        }

        return shifts[0];
    }
}
