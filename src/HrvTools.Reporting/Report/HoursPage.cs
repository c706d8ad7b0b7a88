using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Drawing;
using HrvTools.Studies;

namespace HrvTools.Reporting.Report;

/// <summary>What only a recording of hours can show: hourly trends, day against night, and the spectrogram.</summary>
internal sealed class HoursPage(Section section, MeasureResult measured, MeasureOptions options)
{
    private const int TrendHeight = 260;
    private const int SpectrogramHeight = 330;

    private readonly Html html = section.Html;
    private readonly RRSeries series = measured.Series;

    public void Write()
    {
        var course = new HourlyCourse(measured, options, section.Workers);
        if (course.Indices.Length > 0)
        {
            WriteTrends(course);
            WriteDayAndNight(course);
        }

        foreach (var spectrum in measured.GetResults().OfType<SpectrumResult>())
        {
            section.Open("hours", "The spectrum over time");
            section.Figure(spectrum, new(ChartKind.Spectrogram), Section.WideWidth, SpectrogramHeight, series);
            section.Close();
        }
    }

    private void WriteTrends(HourlyCourse course)
    {
        section.Open("hours", "Hour by hour");
        html.Raw("<div class=\"charts thirds\">");
        var night = course.DayAndNight()?.Night ?? [];
        var shade = course.HasLocalClock ? "night" : "slowest six hours";
        foreach (var index in course.Indices)
        {
            var chart = new Chart(IndexLabels.Of(index), "Time (h)", IndexLabels.WithUnit(index, series))
            {
                SecondsPerX = 3600,
            };
            var x = Array.ConvertAll(course.Hours, course.Middle);
            var y = Array.ConvertAll(course.Hours, hour => course.Median(index, [hour]));
            chart.X.Minimum = x[0] - 0.5;
            chart.X.Maximum = x[^1] + 0.5;
            chart.X.IntervalLength = 45;
            chart.Line(x, y, Pen.Numbered(0), dots: 2.5);
            foreach (var first in night.Where(hour => !night.Contains(hour - 1)))
            {
                var hours = night.SkipWhile(hour => hour < first).TakeWhile((hour, i) => hour == first + i).Count();
                var from = course.Middle(first) - 0.5;
                chart.Shade(from, from + hours, Pen.Numbered(5).Faded(50), null);
            }

            if (!Array.TrueForAll(y, double.IsNaN))
            {
                section.Figure(chart, Section.ThirdWidth, TrendHeight, series);
            }
        }

        html.Raw("</div>");
        html.Remark(
            "Each point is the median of an hour's five-minute windows. It takes three that are at least 80% usable."
                + (night.Length > 0 ? $" Shaded: the {shade}." : "")
        );
        section.Close();
        var heading =
            measured.StartTimeOfDay is null ? "Hours from the start"
            : course.HasLocalClock ? "Hour"
            : "Hour (UTC)";
        string Named(int hour) =>
            measured.StartTimeOfDay is null
                ? Invariant($"{hour} to {hour + 1}")
                : Invariant($"{hour % 24:00}:00") + (hour < 24 ? "" : Invariant($", day {hour / 24 + 1}"));
        section.Open("hourly", "Hourly values");
        WriteMedians(course, heading, course.Hours.Select(hour => (Named(hour), (int[])[hour])));
        section.Close();
    }

    private void WriteMedians(HourlyCourse course, string heading, IEnumerable<(string Name, int[] Hours)> periods) =>
        html.Table(
            [heading, "Windows", .. course.Indices.Select(index => IndexLabels.WithUnit(index, series))],
            periods.Select(period =>
                (object?[])
                    [
                        period.Name,
                        course.Windows(period.Hours),
                        .. course.Indices.Select(index => Portable.Finite(course.Median(index, period.Hours))),
                    ]
            )
        );

    private void WriteDayAndNight(HourlyCourse course)
    {
        if (course.DayAndNight() is not var (day, night))
        {
            html.Remark(
                course.HasLocalClock
                    ? "Day against night takes a usable hour from 09:00 to 21:00, and one from 00:00 to 06:00."
                    : "Day against night takes the local time of day, or else 18 to 30 hours of heart rates."
            );
            return;
        }

        var (dayName, nightName) = course.HasLocalClock
            ? ("Day, 09:00 to 21:00", "Night, 00:00 to 06:00")
            : ("Other hours", "Slowest six hours");
        section.Open("day-night", "Day against night");
        WriteMedians(course, "", [(dayName, day), (nightName, night)]);
        html.Remark(
            "The values are medians of five-minute windows, so SDNN is less than that of the whole recording."
                + (course.HasLocalClock ? "" : " The file has no local time, so the slowest hours stand for the night.")
        );
        section.Close();
    }
}
