using System.Globalization;

namespace HrvTools.Reporting.Drawing;

/// <summary>Turns an x axis of elapsed time into one of the time of day, with its ticks on round times.</summary>
internal static class ClockAxis
{
    private const double Day = 86400;

    private static readonly double[] Steps = [900, 1800, 3600, 2 * 3600, 3 * 3600, 6 * 3600, 12 * 3600, Day];

    /// <param name="chart">A chart whose x counts from <paramref name="zero"/>.</param>
    /// <param name="zero">The clock at x = 0.</param>
    /// <param name="seconds">The span of the axis.</param>
    /// <param name="mostTicks">How many labels fit.</param>
    public static void Apply(Chart chart, TimeSpan zero, double seconds, int mostTicks)
    {
        var unit = chart.SecondsPerX;
        var showsDate = seconds > 1.5 * Day;
        var least = seconds / (showsDate ? mostTicks / 2 : mostTicks);
        var step = Steps.Where(one => one >= least).DefaultIfEmpty(Day * Math.Ceiling(least / Day)).First();
        ((ShiftedAxis)chart.X).TickOrigin = -zero.TotalSeconds / unit;
        chart.X.Title = "Time of day";
        chart.X.MajorStep = step / unit;
        chart.X.MinorStep = step / unit;
        chart.X.LabelFormatter = x =>
        {
            var minutes = Math.Round((zero.TotalSeconds + x * unit) / 60);
            var day = Math.Floor(minutes * 60 / Day);
            var clock = TimeSpan
                .FromMinutes(minutes - day * Day / 60)
                .ToString(@"hh\:mm", CultureInfo.InvariantCulture);
            return showsDate ? Invariant($"Day {day + 1}, {clock}") : clock;
        };
    }
}
