using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Export;

/// <summary>Reads one block of what <see cref="SeriesWriter.WriteCsv"/> wrote, in any version.</summary>
internal sealed class SeriesCsvReader(Rows rows, SavedHead head)
{
    private readonly Dictionary<string, List<double>> lists = new()
    {
        ["# Removed"] = [],
        ["# Irregular"] = [],
        ["# Heights"] = [],
        ["# Belt"] = [],
    };
    private readonly List<(double End, double Interval, IntervalMark Mark)> beats = [];
    private readonly ChunkedList<double> converted = new();

    /// <summary>What versions 1 and 2 say in other ways. Null for a later one.</summary>
    private readonly OlderSeriesCsv? older = head.Version(SeriesWriter.Version) < 3 ? new() : null;
    private SeriesKind kind;
    private TimeFrame frame;
    private double stated;
    private bool wasCleaned;

    private enum Column
    {
        Time,
        Value,
        AfterGap,
        StartLabel,
        EndLabel,
        Corrected,
        Removed,
        Interval,
        StartLabeller,
        EndLabeller,
    }

    public static bool Recognises(InputFile file) => SavedHead.Opens(file, SeriesWriter.Signature);

    public static List<RRSeries> Read(InputFile file)
    {
        using var rows = new DelimitedRows(file.OpenLines(), SavedHead.DelimiterOf(file));
        var all = new List<RRSeries>();
        for (var more = rows.MoveNext(); more; )
        {
            var head = new SavedHead(rows, file.Info.With(new History("")));
            var block = rows[0] is SeriesWriter.Signature ? new SeriesCsvReader(rows, head) : throw head.Damaged();
            while (rows.MoveNext() && rows[0] is not "Time")
            {
                block.ReadHeadLine();
            }

            while ((more = rows.MoveNext()) && rows[0] is not SeriesWriter.Signature)
            {
                block.ReadBeat();
            }

            all.Add(block.Build());
        }

        return all;
    }

    private void ReadHeadLine()
    {
        switch (rows[0].ToString())
        {
            case "# Kind":
                kind = head.Name<SeriesKind>(1);
                break;
            case "# Beats":
                stated = head.Number(1);
                break;
            case "# Cleaned":
                wasCleaned = true;
                break;
            case "# Frame":
                frame = new(
                    rows[1].IsEmpty ? null : head.Seconds(1),
                    head.Seconds(2),
                    head.Seconds(3),
                    rows[4].IsEmpty ? 0 : head.Seconds(4)
                );
                break;
            case var key when lists.TryGetValue(key, out var list):
                list.AddRange(Enumerable.Range(1, rows.ToArray().Length - 1).Select(column => head.Number(column)));
                break;
            case var key when older?.Takes(key, head) != true:
                head.Read();
                break;
        }
    }

    private double Number(Column column) => head.Number((int)column);

    private Beat BeatIn(Column label, Column labeller) =>
        new(
            rows[(int)label].IsEmpty ? default
                : head.Text((int)label) is [var symbol] ? symbol
                : throw head.Damaged(),
            rows[(int)labeller].IsEmpty || older is not null ? Labeller.File : head.Name<Labeller>((int)labeller)
        );

    private void ReadBeat()
    {
        if (beats.Count == RRSeries.MaxBeats || (beats.Count > 0 && Number(Column.Time) <= beats[^1].End))
        {
            throw beats.Count == RRSeries.MaxBeats ? SeriesBuilder.TooManyBeats() : head.Damaged();
        }

        var mark = new IntervalMark(
            BeatIn(Column.EndLabel, Column.EndLabeller),
            Number(Column.Corrected) != 0,
            Number(Column.AfterGap) != 0,
            BeatIn(Column.StartLabel, Column.StartLabeller)
        );
        older?.CountRemoved(beats.Count, Number(Column.Removed), head);
        beats.Add((Number(Column.Time), Number(kind == SeriesKind.Intervals ? Column.Value : Column.Interval), mark));
        converted.Add(Number(Column.Value));
    }

    private RRSeries Build()
    {
        var builder = new SeriesBuilder();
        for (var i = 0; i < beats.Count; i++)
        {
            var mark = older?.Mark(i, beats[i].Mark, i + 1 < beats.Count ? beats[i + 1].Mark : null) ?? beats[i].Mark;
            builder.AddEndingAt(beats[i].Interval, beats[i].End, mark);
        }

        var series = builder.Build(head.Info);
        series = series.With(series.Info, frame);
        var info = series.Info.With(
            older?.History(series)
                ?? series.History with
                {
                    WasCleaned = wasCleaned,
                    Removed = Sample.Sorted([.. lists["# Removed"]]),
                    Irregular = [.. Pairs("# Irregular", (from, to) => new Stretch(from, to))],
                }
        );
        BeatSamples? Samples(string key) =>
            lists[key].Count < 2 ? null : new([.. Pairs(key, (time, _) => time)], [.. Pairs(key, (_, value) => value)]);
        info = info.With(info.Source with { Heights = Samples("# Heights"), Belt = Samples("# Belt") });
        series = kind == SeriesKind.Intervals ? series.With(info) : series.WithValues(info, kind, converted.Drain());
        var cut = new Note(
            "Truncated",
            $"The file says that it has {stated} intervals, but holds {beats.Count}. It was cut short or edited."
        );
        return beats.Count == stated ? series : series.WithNotes([cut with { IsFromImport = true }]);
    }

    private IEnumerable<T> Pairs<T>(string key, Func<double, double, T> make) =>
        Enumerable.Range(0, lists[key].Count / 2).Select(i => make(lists[key][2 * i], lists[key][2 * i + 1]));
}
