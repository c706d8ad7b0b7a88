namespace HrvTools.Series.Info;

/// <summary>From so many seconds after the start, the wall clock is ahead by so many, as in summer time.</summary>
internal readonly record struct ClockChange(double After, double Ahead);

/// <summary>When a recording began. A Holter record as a rule knows its time of day and no date.</summary>
internal sealed record Clock(DateTime? Date = null, TimeSpan? TimeOfDay = null, TimeSpan? UtcOffset = null)
{
    private const double Millisecond = 1e-3;

    /// <summary>Where on the file's axis the recording began.</summary>
    public double Origin { get; init; }

    public ClockChange[] Changes { get; init; } = [];

    /// <summary>For a clock in UTC, how far the wearer's own was ahead, if the file says.</summary>
    public TimeSpan? LocalOffset { get; init; }

    public bool KnowsOnlyUtc => UtcOffset == TimeSpan.Zero && LocalOffset is null;

    /// <summary>The clock by which days and nights fall.</summary>
    public Clock Local() => Start + LocalOffset is { } start ? At(start, LocalOffset) with { Origin = Origin } : this;

    public DateTime? Start => Date + TimeOfDay;

    /// <summary>Zones are whole quarters of an hour, and a device's two clocks may be read a moment apart.</summary>
    public Clock WithLocalOffset(double? seconds) =>
        seconds is >= -15 * 3600 and <= 15 * 3600 && Start?.Year is > 1 and < 9999
            ? this with
            {
                LocalOffset = TimeSpan.FromMinutes(15 * Math.Round(seconds.Value / 900)),
            }
            : this;

    public static Clock At(DateTime? start, TimeSpan? utcOffset = null) =>
        new(start?.Date, start?.TimeOfDay, start is null ? null : utcOffset);

    /// <summary>A blank clock unless the moment has a date.</summary>
    public static Clock At(Moment? start) => At(start?.OnItsDate, start?.Zone);

    /// <summary>Writers that know neither the date nor the time put midnight.</summary>
    public static Clock At(DateTime? date, TimeSpan? timeOfDay, bool mayBeBlank) =>
        timeOfDay is null || (mayBeBlank && date is null && timeOfDay == TimeSpan.Zero) ? new() : new(date, timeOfDay);

    public static Clock AtUnixTime(double seconds) =>
        At(seconds is > 0 and < 1e10 ? new DateTime(1970, 1, 1) + ToMillisecond(seconds) : null, TimeSpan.Zero);

    /// <summary>The wall clock at a place on the axis, to the millisecond and not before the start.</summary>
    public DateTime? DateAt(double time) => DateTime.MaxValue - Start > WallTime(time) ? Start + WallTime(time) : null;

    public TimeSpan? TimeOfDayAt(double time) =>
        (TimeOfDay + WallTime(time))?.Ticks is { } ticks
            ? new((ticks + TimeSpan.TicksPerDay) % TimeSpan.TicksPerDay)
            : null;

    /// <summary>The seconds by which the wall clock has been put forward by then.</summary>
    public double AheadAt(double time) => Array.FindLast(Changes, change => change.After <= time - Origin).Ahead;

    /// <summary>The first place on the axis at which a wall clock that ran evenly would show this one.</summary>
    public double Undo(double wallTime) =>
        Changes.Aggregate(wallTime, (time, change) =>
            time < Origin + change.After - Millisecond ? time : Math.Max(Origin + change.After, wallTime - change.Ahead)
        );

    private static TimeSpan ToMillisecond(double seconds) =>
        new((long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond);

    private TimeSpan WallTime(double time) => ToMillisecond(Math.Max(0, time - Origin) + AheadAt(time));
}
