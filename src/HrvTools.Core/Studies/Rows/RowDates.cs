using HrvTools.Formats.Text;
using HrvTools.Series.Notes;

namespace HrvTools.Studies.Rows;

/// <summary>Finds when each row was recorded: by its StartTime, or else by a column of dates.</summary>
internal static class RowDates
{
    private const int MostNamed = 20;

    private static readonly string[] UsualColumns = ["Date", "Day", "ReadingStart", "TagStartTime"];

    /// <summary>The rows that have a date, in order of time. The others are named in a warning.</summary>
    public static List<(ResultRow Row, DateTime Time)> Sorted(List<ResultRow> rows, string? column, NoteList notes)
    {
        string[] columns = [ResultRow.StartTime, .. column is null ? UsualColumns : [column]];
        var times = new DateTime?[rows.Count];
        foreach (var name in columns.Prepend(ResultRow.LocalStartTime))
        {
            if (Array.IndexOf(times, null) < 0)
            {
                break;
            }

            var found = Read(rows, name);
            times = [.. times.Select((time, i) => time ?? found[i])];
        }

        string Described(ResultRow row) =>
            columns.Select(row.Text).FirstOrDefault(text => text.Length > 0) is { } text
                ? $"{row.Name} ({NumberText.Quote(text.AsSpan())})"
                : row.Name;
        var undated = rows.Where((_, i) => times[i] is null).Select(Described).ToList();
        if (undated.Count == rows.Count)
        {
            throw HrvError.PropertyNotFound.Because(
                $"No row has a date in {string.Join(", ", columns)}; the first is {undated[0]}. Give each a tag or "
                    + $"column Date, such as 2026-03-01. For time within a recording, use Split-RRSeries."
            );
        }

        foreach (var names in undated.Select((name, i) => (name, i)).GroupBy(row => row.i / MostNamed, row => row.name))
        {
            var list = string.Join(", ", names);
            notes.Add("Undated", $"These rows have no date, and are left out: {list}.");
        }

        if (column is not null && rows.Exists(row => IsOverruled(row, column)))
        {
            notes.Add(
                "Dates",
                $"Some rows have both StartTime and {column}, and StartTime is used. "
                    + $"Select-Object * -ExcludeProperty *StartTime removes it."
            );
        }

        return
        [
            .. Enumerable
                .Range(0, rows.Count)
                .Where(i => times[i] is not null)
                .Select(i => (Row: rows[i], Time: times[i]!.Value))
                .OrderBy(dated => dated.Time),
        ];
    }

    private static bool IsOverruled(ResultRow row, string column) =>
        row.Text(ResultRow.StartTime) is { Length: > 0 } start
        && row.Text(column) is { Length: > 0 } own
        && start != own;

    /// <summary>One order of day and month must fit the whole column, and no other may fit it differently.</summary>
    private static DateTime?[] Read(List<ResultRow> rows, string column)
    {
        var readings = Array.ConvertAll(DateText.Orders, order =>
            rows.Select(row => Read(row, column, order)).ToArray()
        );
        var dated = Enumerable
            .Range(0, rows.Count)
            .Where(i => Array.Exists(readings, all => all[i] is not null))
            .ToList();
        var fitting = Array.FindAll(readings, times => dated.TrueForAll(i => times[i] is not null));
        var rivals = fitting.Length > 0 ? fitting : [readings[0], readings[1]];
        var doubtful = dated.FindIndex(i => Array.Exists(rivals, times => times[i] != rivals[0][i]));
        if (fitting.Length > 0 && doubtful < 0)
        {
            return fitting[0];
        }

        var example = NumberText.Quote(rows[dated[Math.Max(doubtful, 0)]].Text(column).AsSpan());
        var fault =
            fitting.Length == 0
                ? $"The dates in {column}, such as {example}, do not all have day and month in one order."
                : $"In {column}, {example} can be read as more than one date, and no other row settles it.";
        throw HrvError.AmbiguousInput.Because($"{fault} Write dates as year-month-day, such as 2026-03-01.");
    }

    private static DateTime? Read(ResultRow row, string column, DateOrder order) =>
        row[column] switch
        {
            null => null,
            DateTime time => time,
            DateTimeOffset time => time.DateTime,
            _ => DateText.Parse(row.Text(column), order) is { Seconds: < DateText.Day } time ? time.OnItsDate : null,
        };
}
