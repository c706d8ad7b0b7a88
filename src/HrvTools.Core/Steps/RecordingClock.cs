using System.Globalization;
using HrvTools.Series;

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

    /// <summary>What the series covers, for a message.</summary>
    public string Extent
    {
        get
        {
            var origin = series.Info.Origin;
            var seconds = Invariant($"from {Math.Max(0, series.TimeZero - origin):F0} to {End - origin:F0} s");
            var start = series.StartTime?.ToString(" yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
            var zone = series.UtcOffset == TimeSpan.Zero ? " UTC" : "";
            return $"It runs {seconds} after the recording's start{start}{zone}.";
        }
    }

    /// <summary>The end is infinite if the event states none.</summary>
    public (double From, double To) Place(StudyEvent stretch, WarningList warnings)
    {
        WarnOfZones([stretch.Start, stretch.End], warnings);
        if (stretch is { Start.Kind: MomentKind.TimeOfDay, UnreadDate: { } date })
        {
            warnings.AddOnce(
                "UnreadDate",
                $"The Date '{date}' is not clear, and was not used. Write it as 2024-03-31."
            );
        }

        var (from, to) = Span(stretch, warnings);
        if (stretch is { End: not null, Seconds: { } stated } && Math.Abs(to - from - stated) > 1)
        {
            warnings.Add(
                "EndAndDuration",
                $"The End of '{stretch.Name}' comes after {to - from:0.#} s, and its Duration is {stated:0.#} s. "
                    + $"The End was used."
            );
        }

        return (from, to);
    }

    private static void WarnOfSeveralDays(string choice, WarningList warnings) =>
        warnings.AddOnce(
            "SeveralDays",
            $"These times of day come more than once in it. {choice} was taken: give a date for another."
        );

    private void WarnOfZones(Moment?[] times, WarningList warnings)
    {
        if (series.UtcOffset == TimeSpan.Zero && times.Any(time => time is { IsOnClock: true, Zone: null }))
        {
            warnings.AddOnce("Utc", "The file's clock is UTC, so times with no zone were read as UTC.");
        }

        if (series.UtcOffset is null && times.Any(time => time?.Zone is not null))
        {
            warnings.AddOnce("NoZone", "The file's clock has no time zone, so the zone of your times was ignored.");
        }
    }

    private (double From, double To) Span(StudyEvent stretch, WarningList warnings)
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

        var shift = double.IsInfinity(to) ? NearestDay(from, warnings) : FullestDay(from, to, warnings);
        return (from + shift, to + shift);
    }

    /// <summary>A time of day falls on the day on which the recording began.</summary>
    private double OnAxis(Moment time)
    {
        if (!time.IsOnClock)
        {
            return series.Info.Origin + time.Seconds;
        }

        var start = series.StartTime
            ?? throw new HrvException(
                HrvError.InvalidInput,
                "Its file does not say when it began, so a date or a time of day cannot be placed in it. "
                    + "Give times from its start, in seconds or as h:mm:ss."
            );
        var zoneShift = (series.UtcOffset - time.Zone)?.TotalSeconds ?? 0;
        return series.Info.Origin + ((time.Date ?? start.Date) - start).TotalSeconds + time.Seconds + zoneShift;
    }

    /// <summary>The shift to the first such time within the series, or else to the nearest.</summary>
    private double NearestDay(double time, WarningList warnings)
    {
        var next = Day * Math.Ceiling((series.TimeZero - Lateness - time) / Day);
        var sinceLast = series.TimeZero - (time + next - Day);
        if (time + next + Day < End || (time + next < End && sinceLast <= DoubtfulLateness))
        {
            WarnOfSeveralDays(
                Invariant($"The one {Math.Max(0, time + next - series.TimeZero):F0} s into it"),
                warnings
            );
        }

        return time + next - End <= sinceLast ? next : next - Day;
    }

    /// <summary>The shift to the first day that has most of the stretch.</summary>
    private double FullestDay(double from, double to, WarningList warnings)
    {
        const int MostDays = 1000;
        double Overlap(double shift) => Math.Round(Math.Min(to + shift, End) - Math.Max(from + shift, series.TimeZero));
        var first = Day * Math.Floor((series.TimeZero - to) / Day);
        var days = (int)Math.Min(MostDays, series.NominalSeconds / Day) + 4;
        var shifts = Enumerable.Range(0, days).Select(day => first + day * Day).OrderByDescending(Overlap).ToList();
        if (Overlap(shifts[1]) > 0)
        {
            WarnOfSeveralDays("The first day that holds most of them", warnings);
        }

        return shifts[0];
    }
}
