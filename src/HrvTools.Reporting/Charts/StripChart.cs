using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using OxyPlot;

namespace HrvTools.Reporting.Charts;

/// <summary>A stretch of a waveform, with the beats that were found in it.</summary>
internal static class StripChart
{
    private const double DefaultSeconds = 10;
    private const int MostLetters = 40;

    /// <param name="signal">The waveform.</param>
    /// <param name="series">Its beats, timed from its first sample, or null for the waveform alone.</param>
    /// <param name="start">
    /// In seconds. The default is 0, or the start of a series that begins after such a strip.
    /// </param>
    /// <param name="seconds">How long it lasts, unless the waveform ends first.</param>
    /// <param name="workers">For stopping.</param>
    public static Chart Draw(HrvSignal signal, RRSeries? series, double? start, double? seconds, Workers workers)
    {
        var length = seconds ?? DefaultSeconds;
        var from = start ?? (series?.TimeZero >= length ? series.TimeZero : 0);
        var to = Math.Min(from + length, signal.Data.Seconds);
        if (to <= from)
        {
            throw HrvError.EmptySelection.Because(
                $"{signal.Name} lasts {signal.Data.Seconds:0.###} s, so no strip can start at {from:0.###} s."
            );
        }

        var beats = series is null ? [] : Beats(series).Where(beat => beat.Time >= from && beat.Time <= to).ToList();
        var trace = new StripTrace(signal.Data, from, to, [.. beats.Select(beat => beat.Time)], workers);
        var points = trace.Points().ToList();
        var (timeTitle, unit) = SeriesCharts.TimeAxis(to - from);
        var channel = signal.Channel.Length > 0 ? signal.Channel : "Signal";
        var namesUnit = channel.IndexOfAny(['(', '[']) >= 0;
        var chart = new Chart("Strip", timeTitle, namesUnit ? channel : Chart.WithUnit(channel, signal.Unit));
        chart.X.Minimum = from / unit;
        chart.X.Maximum = to / unit;
        chart.Line(
            points.ConvertAll(point => point.Time / unit),
            points.ConvertAll(point => point.Value),
            Pen.Ink with
            {
                Width = 0.9,
            }
        );

        var lettersAt = FitHeight(chart, [.. points.Select(point => point.Value).Where(Portable.IsFinite)]);
        foreach (var kind in Enumerable.Range(0, beats.Count).GroupBy(i => beats[i].Label).OrderBy(kind => kind.Key))
        {
            var pen = PenOf(kind.Key);
            var letter = kind.Key == default ? null : kind.Key.ToString();
            double[] x = [.. kind.Select(i => beats[i].Time / unit)];
            double[] y = [.. kind.Select(i => trace.Heights[i])];
            chart.Dots(x, y, pen, letter ?? "Beat", kind.Key == 'N' && beats.Count > MostLetters ? 1.5 : 3.5);
            if (letter is not null && beats.Count <= MostLetters)
            {
                Array.ForEach(x, time => chart.Text(time, lettersAt, letter, pen));
            }
        }

        foreach (var gap in Joined(trace.Missing().Concat(series is null ? [] : Gaps(series)), from, to))
        {
            chart.Shade(gap.From / unit, gap.To / unit, SeriesCharts.Gap, "Gap");
        }

        return chart;
    }

    /// <summary>Leaves room above the waveform, and returns the height of the letters there.</summary>
    private static double FitHeight(Chart chart, double[] values)
    {
        var (low, high) = values.Length > 0 ? Sample.Range(values) : (0, 0);
        var range = high > low ? high - low : Math.Max(1, Math.Abs(high));
        chart.Y.Minimum = low - 0.05 * range;
        chart.Y.Maximum = high + 0.15 * range;
        return high + 0.09 * range;
    }

    private static IEnumerable<(double Time, char Label)> Beats(RRSeries series)
    {
        for (var i = 0; i < series.Beats; i++)
        {
            if (i == 0 || (series.FollowsGap(i) && series.StartOf(i) > series.Times[i - 1] + 1e-6))
            {
                yield return (series.StartOf(i), series.Opening(i).Label);
            }

            yield return (series.Times[i], series.Closing(i).Label);
        }
    }

    private static IEnumerable<(double From, double To)> Gaps(RRSeries series) =>
        series.GetGapIndices().Select(i => (series.Times[i - 1], series.StartOf(i)));

    /// <summary>Each gap is wide enough to see, and gaps that then touch are one.</summary>
    private static List<(double From, double To)> Joined(
        IEnumerable<(double From, double To)> gaps,
        double from,
        double to
    )
    {
        var joined = new List<(double From, double To)>();
        foreach (var gap in gaps.Where(gap => gap.To > from && gap.From < to).OrderBy(gap => gap.From))
        {
            var end = Math.Min(to, Math.Max(gap.To, gap.From + (to - from) / 600));
            if (joined.Count > 0 && gap.From <= joined[^1].To)
            {
                joined[^1] = (joined[^1].From, Math.Max(end, joined[^1].To));
            }
            else
            {
                joined.Add((Math.Max(from, gap.From), end));
            }
        }

        return joined;
    }

    private static Pen PenOf(char label) =>
        label switch
        {
            'N' or '\0' => Pen.Numbered(0),
            'V' => Pen.Numbered(1) with { Marker = MarkerType.Triangle },
            'S' => Pen.Numbered(2) with { Marker = MarkerType.Square },
            'Q' => Pen.Numbered(3) with { Marker = MarkerType.Diamond },
            _ => Pen.Numbered(4),
        };
}
