using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Devices;

/// <summary>Empatica E4's IBI.csv, which leaves out doubtful beats without a mark.</summary>
internal static class EmpaticaReader
{
    private const double FollowsWithin = 0.02;
    private const double EarliestUnixStart = 1e8;

    /// <summary>The first line holds the start as a Unix time, and then the word IBI.</summary>
    public static bool Recognises(InputFile file)
    {
        var line = FirstLine(file);
        var label = line.LastIndexOf("IBI", StringComparison.OrdinalIgnoreCase);
        return label > 1 && StartOf(line[..label]) > EarliestUnixStart;
    }

    public static RRSeries Read(InputFile file)
    {
        using var rows = new DelimitedRows(file.OpenLines(), Delimiters.Detect(file));
        var start = rows.MoveNext() ? NumberText.Parse(rows[0].ToString()) ?? 0 : 0;
        var info = EmpaticaTags.Session(file, "IBI", start);
        var builder = new SeriesBuilder();
        var lengths = new ValueColumn(IntervalUnit.Seconds);
        var ends = new ChunkedList<double>();
        while (rows.MoveNext())
        {
            if (
                !NumberText.TryParse(rows[0], out var end)
                || !(NumberText.TryParse(rows[1], out var length) || NumberText.IsMissing(rows[1]))
            )
            {
                throw HrvError.NotNumeric.AtLine(
                    rows.Line,
                    $"{NumberText.Quote(rows.Text.AsSpan())} is not a time and an interval."
                );
            }

            lengths.Add(length, rows.Line);
            ends.Add(end);
        }

        double[] seconds = lengths.Drain(file.Notes);
        double[] times = ends.Drain();
        for (var row = 0; row < seconds.Length; row++)
        {
            if (double.IsNaN(seconds[row]) || Math.Abs(times[row] - builder.Clock - seconds[row]) > FollowsWithin)
            {
                builder.AddGap();
            }

            if (!double.IsNaN(seconds[row]))
            {
                builder.AddEndingAt(ValueColumn.ToMilliseconds(seconds[row], IntervalUnit.Seconds), times[row]);
            }
        }

        return builder.Build(info);
    }

    private static string FirstLine(InputFile file) => file.HeadText.TrimStart().Split(['\r', '\n'], 2)[0];

    private static double? StartOf(string text) => NumberText.Parse(text.Trim(',', ';', '\t', ' ', '"'));
}
