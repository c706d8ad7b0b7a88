namespace HrvTools.Reporting.Charts;

/// <summary>The unit in which an axis of elapsed time has short numbers.</summary>
internal sealed record TimeUnit(string Title, double Seconds)
{
    public static TimeUnit For(double seconds) =>
        seconds switch
        {
            <= 600 => new("Time (s)", 1),
            <= 3 * 3600 => new("Time (min)", 60),
            _ => new("Time (h)", 3600),
        };
}
