namespace HrvTools.Series;

/// <summary>How a time was written.</summary>
internal enum MomentKind
{
    /// <summary>Seconds from the start of the recording.</summary>
    Elapsed,

    /// <summary>h:mm:ss, which is elapsed unless the recording shows it to be a time of day.</summary>
    ElapsedOrTimeOfDay,
    TimeOfDay,
    Dated,

    /// <summary>A date with no time, which stands for its midnight.</summary>
    DateAlone,
}

/// <summary>A time as a user gave it, not yet placed in a recording.</summary>
/// <param name="Kind">How it was written.</param>
/// <param name="Seconds">From the start of the recording, or from midnight.</param>
/// <param name="Date">The day, if one is known.</param>
/// <param name="Zone">The time zone, if one was given.</param>
internal sealed record Moment(MomentKind Kind, double Seconds, DateTime? Date = null, TimeSpan? Zone = null)
{
    public bool IsOnClock => Kind is MomentKind.TimeOfDay or MomentKind.Dated or MomentKind.DateAlone;

    public DateTime? OnItsDate => Date + Span(Seconds);

    public static TimeSpan Span(double seconds) => new((long)Math.Round(seconds * TimeSpan.TicksPerSecond));

    public Moment AsTimeOfDay() =>
        Kind == MomentKind.ElapsedOrTimeOfDay
            ? this with
            {
                Kind = Date is null ? MomentKind.TimeOfDay : MomentKind.Dated,
            }
            : this;
}
