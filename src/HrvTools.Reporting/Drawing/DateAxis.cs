using System.Globalization;

namespace HrvTools.Reporting.Drawing;

/// <summary>An x axis of dates. It counts days from a Monday, so that ticks a week apart fall on Mondays.</summary>
internal static class DateAxis
{
    private const double Hour = 1.0 / 24;

    private static readonly double[] Steps = [Hour / 12, Hour / 4, Hour, 3 * Hour, 6 * Hour, 12 * Hour, 1, 2, 7, 14];

    public static double Place(DateTime time) => (double)time.Ticks / TimeSpan.TicksPerDay;

    public static void Apply(Chart chart, DateTime first, DateTime last)
    {
        var span = Place(last) - Place(first);
        var hasOneYear = first.Year == last.Year;
        var leastStep = span / (span >= 3 ? 6 : 4);
        var step = Steps.Where(one => one >= leastStep).DefaultIfEmpty(28 * Math.Ceiling(leastStep / 28)).First();
        var format = hasOneYear ? "d MMM" : "d MMM yy";
        var showsClock = step < 1 && (first.TimeOfDay > TimeSpan.Zero || last.TimeOfDay > TimeSpan.Zero);
        step = showsClock ? step : Math.Max(step, 1);
        var margin = Math.Max(0.04 * span, step / 8);
        chart.X.Title = hasOneYear ? Invariant($"Date ({first.Year})") : "Date";
        chart.X.Minimum = Place(first) - margin;
        chart.X.Maximum = Place(last) + margin;
        chart.X.MajorStep = step;
        chart.X.MinorStep = step;
        chart.X.LabelFormatter = place =>
            DateTime
                .MinValue.AddMinutes(Math.Max(0, Math.Round(place * 24 * 60)))
                .ToString(showsClock ? "d MMM HH:mm" : format, CultureInfo.InvariantCulture);
    }
}
