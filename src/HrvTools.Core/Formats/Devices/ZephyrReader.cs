using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Devices;

/// <summary>
/// Zephyr BioHarness, whose RtoR column repeats an interval until the next beat and flips its sign there.
/// </summary>
internal static class ZephyrReader
{
    private const double LeastLostSeconds = 1.5;

    public static RRSeries Read(InputFile file)
    {
        using var rows = new DelimitedRows(file.OpenLines(), ',');
        var builder = new SeriesBuilder();
        var clock = new StampColumn();
        var held = 0.0;
        var column = rows.MoveNext() ? Math.Max(0, Array.IndexOf(rows.ToArray(), "RtoR")) : 0;
        double? opening = null;
        double first = double.NaN;
        double last = double.NaN;
        while (rows.MoveNext())
        {
            if (
                !NumberText.TryParse(rows[column], out var value)
                || !clock.TryNext(rows[0].ToString().Replace('/', '.').AsSpan(), out var time)
            )
            {
                throw HrvError.NotNumeric.AtLine(
                    rows.Line,
                    $"{NumberText.Quote(rows.Text.AsSpan())} is not a time and an RtoR value."
                );
            }

            opening ??= time;
            if (value != 0 && value != held)
            {
                // The first value is the wait for the first beat.
                if (held == 0)
                {
                    first = time;
                }
                else
                {
                    var lost = time - last - Math.Abs(value);
                    if (lost > LeastLostSeconds)
                    {
                        builder.AddGap(lost);
                    }

                    builder.Add(ValueColumn.ToMilliseconds(Math.Abs(value), IntervalUnit.Seconds));
                }

                held = value;
                last = time;
            }
        }

        return builder
            .Build(file.Info.With(clock.ClockFrom(opening ?? 0)).WithOrigin(opening - first ?? 0))
            .WarnIfClockDisagrees(last - first, file.Notes);
    }
}
