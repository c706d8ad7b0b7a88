using HrvTools.Formats.Text;

namespace HrvTools.Hosting;

/// <summary>
/// Reads a length of time.
/// Left to itself PowerShell takes 300 for ticks, 05:00 for five hours and 24:00:00 for 24 days.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute : ArgumentTransformationAttribute
{
    public static TimeSpan Read(object? input)
    {
        var value = NumberInput.Unwrap(input);
        var seconds = value switch
        {
            TimeSpan span => span.TotalSeconds,
            string text when text.Split(':') is [var hours, var minutes, var rest] => Hours(hours) * 3600
                + NumberText.Parse(minutes) * 60
                + NumberText.Parse(rest),
            _ => NumberInput.TryRead(value, out var number) ? number : null,
        };
        if (seconds is >= 0 and < 1e9)
        {
            return TimeSpan.FromTicks((long)Math.Round(seconds.Value * TimeSpan.TicksPerSecond));
        }

        throw HrvError.InvalidParameter.Because(
            $"'{value}' is not a length of time. Write hours:minutes:seconds, such as 00:05:00, or a number of seconds."
        );
    }

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        try
        {
            return Read(inputData);
        }
        catch (HrvException exception)
        {
            throw new ArgumentTransformationMetadataException(exception.Message, exception);
        }
    }

    private static double? Hours(string text)
    {
        if (text.IndexOf('-') >= 0)
        {
            return null;
        }

        return text.Split('.') is [var days, var hours]
            ? NumberText.Parse(days) * 24 + NumberText.Parse(hours)
            : NumberText.Parse(text);
    }
}
