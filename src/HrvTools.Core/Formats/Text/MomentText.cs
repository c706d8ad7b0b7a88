using HrvTools.Series;

namespace HrvTools.Formats.Text;

/// <summary>Reads one time with colons in it: h:mm:ss, a time of day, or a date and a time.</summary>
internal static class MomentText
{
    public const string Advice = "Write h:mm:ss, a time of day such as 23:00, or a date as in 2024-03-01 23:00.";
    private const double Day = 86400;

    /// <summary>Null if it is none of these, or has a date that could be read two ways.</summary>
    public static Moment? Parse(string text)
    {
        text = text.Trim();
        if (TimeText.IsDate(text))
        {
            return TimeText.ParseDate(text) is { } day ? new(MomentKind.Dated, 0, day) : null;
        }

        // Two fields are hours and minutes, as on a clock.
        var afterColon = text.IndexOf(':') + 1;
        var afterMinutes = afterColon + text.Skip(afterColon).TakeWhile(char.IsDigit).Count();
        var hasSeconds = text.ElementAtOrDefault(afterMinutes) == ':';
        var whole = hasSeconds ? text : text.Insert(afterMinutes, ":00");
        var hasMinuteFraction = text.ElementAtOrDefault(afterMinutes) is '.' or ',';
        if (hasMinuteFraction || !TimeText.TrySplit(whole.AsSpan(), out var date, out var seconds, out var zone))
        {
            return null;
        }

        if (!date.IsEmpty)
        {
            return TimeText.ParseDate(date.ToString()) is { } day ? new(MomentKind.Dated, seconds, day, zone) : null;
        }

        if (!char.IsDigit(text[0]))
        {
            return null;
        }

        var isBare = hasSeconds && zone is null && !text.Any(char.IsLetter);
        if (isBare)
        {
            return new(seconds <= Day ? MomentKind.ElapsedOrTimeOfDay : MomentKind.Elapsed, seconds);
        }

        return seconds <= Day ? new(MomentKind.TimeOfDay, seconds, Zone: zone) : null;
    }
}
