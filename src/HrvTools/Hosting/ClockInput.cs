using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>A parameter that takes a time of day, or a date and a time.</summary>
internal static class ClockInput
{
    public static Moment? Read(object? input, string parameter)
    {
        if (input is null)
        {
            return null;
        }

        var time = NumberInput.Unwrap(input) is TimeSpan span
            ? new(MomentKind.TimeOfDay, span.TotalSeconds)
            : DateText.Parse(TableParameter.Text(input))?.AsTimeOfDay();
        HrvException.RequireParameter(
            time is { IsOnClock: true, Seconds: >= 0 and <= DateText.Day },
            $"-{parameter} '{input}' is not a time of day, such as 23:00, or a date and time, such as 2024-03-01 23:00."
        );
        return time;
    }
}
