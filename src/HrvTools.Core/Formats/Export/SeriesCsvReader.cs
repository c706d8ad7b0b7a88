using System.Globalization;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using static HrvTools.Formats.Export.SeriesCsv;

namespace HrvTools.Formats.Export;

/// <summary>Reads what <see cref="SeriesWriter.WriteCsv"/> wrote: one block a series.</summary>
internal static class SeriesCsvReader
{
    // The places of SeriesCsv.Columns.
    private const int TimeColumn = 0;
    private const int ValueIndex = 1;
    private const int AfterGapColumn = 2;
    private const int StartLabelColumn = 3;
    private const int EndLabelColumn = 4;
    private const int CorrectedColumn = 5;
    private const int RemovedColumn = 6;
    private const int IntervalColumn = 7;

    public static bool Recognises(InputFile file) =>
        file.HeadText.TrimStart('"', ' ', '\r', '\n').StartsWith(Signature, StringComparison.Ordinal);

    public static List<RRSeries> Read(InputFile file)
    {
        // A spreadsheet may have saved it again with its own delimiter.
        using var rows = new DelimitedRows(
            file.OpenLines(),
            file.HeadText.FirstOrDefault(sign => sign is ',' or ';' or '\t')
        );
        var all = new List<RRSeries>();
        var more = rows.MoveNext();
        while (more)
        {
            var decisions = new HashSet<(int Row, int Column)>();
            var (info, stated) = ReadHead(rows, file.Info with { Steps = "" }, decisions);
            all.Add(ReadBeats(rows, info, decisions, out more));
            if (all[^1].Beats != stated)
            {
                file.Warnings.Add(
                    "Truncated",
                    $"The file says that {info.Name} has {stated} intervals, but holds {all[^1].Beats}. "
                        + $"It was cut short or edited."
                );
            }
        }

        return all;
    }

    private static HrvException Damaged(Rows rows) =>
        HrvException.AtLine(
            HrvError.CorruptFile,
            rows.Line,
            $"{NumberText.Quote(rows.Text.AsSpan())} is not what Export-RRSeries writes there."
        );

    private static double Number(Rows rows, int column)
    {
        if (NumberText.TryParse(rows[column], out var value) && Math.Abs(value) <= 1e50)
        {
            return value;
        }

        throw Damaged(rows);
    }

    private static double Seconds(Rows rows, int column)
    {
        var seconds = Number(rows, column);
        if (Math.Abs(seconds) <= SeriesBuilder.LatestTime)
        {
            return seconds;
        }

        throw Damaged(rows);
    }

    private static (SeriesInfo Info, double Beats) ReadHead(
        Rows rows,
        SeriesInfo info,
        HashSet<(int Row, int Column)> decisions
    )
    {
        if (rows[0] is not Signature || Number(rows, 1) is not (FirstVersion or SeriesCsv.Version))
        {
            throw rows[0] is Signature && Number(rows, 1) > SeriesCsv.Version
                ? new HrvException(
                    HrvError.NewerFormat,
                    $"It has format version {Number(rows, 1)}, and this HrvTools reads up to "
                        + $"{SeriesCsv.Version}. Update HrvTools."
                )
                : Damaged(rows);
        }

        var beats = 0.0;
        var markers = new List<Marker>();
        while (rows.MoveNext() && rows[0] is not "Time")
        {
            if (rows[0] is "# Marker")
            {
                markers.Add(new(Unescape(rows[1]), Number(rows, 2), rows[3].IsEmpty ? null : Number(rows, 3)));
                continue;
            }

            if (rows[0] is "# Decision")
            {
                decisions.Add(ReadDecision(rows));
                continue;
            }

            beats = rows[0] is "# Beats" ? Number(rows, 1) : beats;
            info = rows[0] switch
            {
                "# Beats" => info,

                "# Origin" => info with { Origin = Seconds(rows, 1) },
                "# Name" => info with { Name = Unescape(rows[1]) },
                "# Kind" when Enum.GetNames(typeof(SeriesKind)).Contains(rows[1].ToString()) => info with
                {
                    Kind = (SeriesKind)Enum.Parse(typeof(SeriesKind), rows[1].ToString()),
                },
                "# Frame" => info with
                {
                    Frame = new(rows[1].IsEmpty ? null : Seconds(rows, 1), Seconds(rows, 2), Seconds(rows, 3)),
                },
                "# Steps" => info with
                {
                    Steps = string.Join("; ", rows.ToArray().Skip(1).Select(step => Unescape(step.AsSpan()))),
                },
                "# Tag" when !rows[1].IsEmpty && info.Tags.Count < TableSample.MostColumns => info.WithTag(
                    Unescape(rows[1]),
                    ReadTag(rows)
                ),
                "# Population" when Enum.GetNames(typeof(Population)).Contains(rows[1].ToString()) => info with
                {
                    Population = (Population)Enum.Parse(typeof(Population), rows[1].ToString()),
                },
                "# Found" => info with { BeatsWereFound = true },
                "# Note" => info with { Doubts = [.. info.Doubts, new(Unescape(rows[1]), Unescape(rows[2]))] },
                "# Start" => WithStart(rows, info),
                _ => throw Damaged(rows),
            };
        }

        return (info with { Markers = [.. markers] }, beats);
    }

    private static (int Row, int Column) ReadDecision(Rows rows)
    {
        var row = Number(rows, 1);
        if (row is < 1 or > RRSeries.MaxBeats || row % 1 != 0)
        {
            throw Damaged(rows);
        }

        return rows[2] switch
        {
            "StartLabel" => ((int)row, StartLabelColumn),
            "EndLabel" => ((int)row, EndLabelColumn),
            _ => throw Damaged(rows),
        };
    }

    private static SeriesInfo WithStart(Rows rows, SeriesInfo info)
    {
        const int MostOffsetMinutes = 24 * 60;
        var text = rows[1].ToString();
        if (!DateTime.TryParseExact(text, TimeFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var start))
        {
            throw Damaged(rows);
        }

        if (rows[2].IsEmpty)
        {
            return info with { StartTime = start, UtcOffset = null };
        }

        var minutes = Number(rows, 2);
        if (Math.Abs(minutes) > MostOffsetMinutes)
        {
            throw Damaged(rows);
        }

        return info with
        {
            StartTime = start,
            UtcOffset = TimeSpan.FromMinutes(minutes),
        };
    }

    private static object? ReadTag(Rows rows)
    {
        var text = Unescape(rows[3]);
        return rows[2] switch
        {
            "null" => null,
            "text" => text,
            "bool" when bool.TryParse(text, out var flag) => flag,
            "int" when int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole) => whole,
            "long" when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var large) => large,
            "double" when Portable.TryParse(text.AsSpan(), out var number) => number,
            _ => throw Damaged(rows),
        };
    }

    private static RRSeries ReadBeats(
        Rows rows,
        SeriesInfo info,
        HashSet<(int Row, int Column)> decisions,
        out bool more
    )
    {
        var builder = new SeriesBuilder();
        var converted = info.Kind == SeriesKind.Intervals ? null : new ChunkedList<double>();
        char Label(int column)
        {
            if (rows[column].IsEmpty)
            {
                return default;
            }

            if (Unescape(rows[column]) is [var label])
            {
                return label;
            }

            throw Damaged(rows);
        }

        bool IsDecided(int column)
        {
            var isDecided = decisions.Contains((builder.Count + 1, column));
            return isDecided && rows[column].IsEmpty ? throw Damaged(rows) : isDecided;
        }

        for (more = rows.MoveNext(); more && rows[0] is not Signature; more = rows.MoveNext())
        {
            var end = Number(rows, TimeColumn);
            var removed = Number(rows, RemovedColumn);
            var goesBack = builder.Count > 0 && end <= builder.Clock;
            if (goesBack || removed is < 0 or > RRSeries.MaxBeats)
            {
                throw Damaged(rows);
            }

            converted?.Add(Number(rows, ValueIndex));
            var mark = new BeatMark(
                Label(StartLabelColumn),
                Label(EndLabelColumn),
                AfterGap: Number(rows, AfterGapColumn) != 0,
                Corrected: Number(rows, CorrectedColumn) != 0,
                Removed: (int)removed,
                OpeningDecided: IsDecided(StartLabelColumn),
                ClosingDecided: IsDecided(EndLabelColumn)
            );
            builder.AddEndingAt(Number(rows, converted is null ? ValueIndex : IntervalColumn), end, mark);
        }

        var series = builder.Build(info);
        return converted is null ? series : series.WithValues(info, converted.Drain());
    }
}
