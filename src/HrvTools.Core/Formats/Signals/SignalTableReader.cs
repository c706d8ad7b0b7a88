using System.Text.RegularExpressions;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Signals;

/// <summary>
/// Waveforms in plain columns or CSV, Polar Sensor Logger's among them. The first rows tell the layout.
/// </summary>
internal static class SignalTableReader
{
    private const int RowsSampled = 3000;
    private const int CellsSampled = 200_000;
    private const string PolarClock = "sensor timestamp";

    private static readonly Regex PolarLight = new(@"^channel \d+$");

    public static SignalFile Open(InputFile file)
    {
        var delimiter = file.Options.Delimiter ?? CommaOfHeader(file) ?? Delimiters.Detect(file);
        var head = FirstRows(file, delimiter);
        var (first, width) = FindData(head);
        var header = new SignalHeader(head.Take(first).Select(row => row.Text).ToList(), delimiter, width);
        var data = head.Skip(first).Where(row => !Rows.IsComment(row.Text.AsSpan())).ToList();
        var times = new List<TimeColumn>();
        var channels = new List<int>();
        for (var column = 0; column < width; column++)
        {
            var cells = data.ConvertAll(row => row[column]);
            var name = header.Names[column];
            var time = width > 1 ? TimeColumn.Of(column, name, header.Units[column], cells, channels.Count == 0) : null;
            if (time is not null)
            {
                times.Add(time);
            }
            else if (HoldsSamples(cells, name))
            {
                channels.Add(column);
            }
        }

        // A sensor's own clock is steadier than that of the phone which logs it.
        var polarClock = times.Find(time => time.Name.StartsWith(PolarClock, StringComparison.OrdinalIgnoreCase));
        var lineSteps = Sample.Steps([.. data.Select(row => (double)row.Line)]);
        var table = new SampleTable(file, delimiter, head[first].Line)
        {
            StatedRate = header.Rate,
            Clock = polarClock ?? times.Where(time => time.Runs).OrderBy(time => time.Kind).FirstOrDefault(),
            LinesPerRow = lineSteps.Length > 0 ? (int)Sample.Median(lineSteps) : 1,
        };
        SignalChannel Channel(int column)
        {
            var name = header.Names[column];
            var isLight = polarClock is not null && PolarLight.IsMatch(name);
            return new(name, header.Units[column], () => table.Open(column))
            {
                Kind = isLight ? SignalKind.Ppg : ChannelNames.KindOf(name.Split('(', '[')[0]),
            };
        }

        var info = times.Select(time => time.WithStart(file.Info)).FirstOrDefault(dated => dated.StartTime is not null);
        return new(info ?? file.Info, [.. channels.Select(Channel)]);
    }

    /// <summary>Under a header of two names, 512,300 is two samples and no decimal.</summary>
    private static char? CommaOfHeader(InputFile file)
    {
        var lines = file.HeadText.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var first = Array.FindIndex(lines, line => line[0] is '-' or (>= '0' and <= '9'));
        if (first < 1 || lines[first].IndexOfAny([';', '\t', '|', ' ']) >= 0)
        {
            return null;
        }

        var names = lines[first - 1].Split(',');
        var areNames = Array.TrueForAll(names, name => name is [var initial, ..] && char.IsLetter(initial));
        return areNames && names.Length > 1 && names.Length == lines[first].Split(',').Length ? ',' : null;
    }

    private static List<Row> FirstRows(InputFile file, char delimiter)
    {
        var head = new List<Row>();
        using var rows = new DelimitedRows(file.OpenLines(), delimiter);
        for (var cells = 0; head.Count < RowsSampled && cells < CellsSampled && rows.MoveNext(); cells += rows.Count)
        {
            head.Add(new(rows.Line, rows.Text.Trim(' ', '\uFEFF'), rows.ToArray(), rows.Count));
        }

        return head;
    }

    /// <summary>The data begins at the first row that has values where the later rows have them.</summary>
    private static (int First, int Width) FindData(List<Row> head)
    {
        var later = head.Skip(head.Count / 2).Take(200).ToList();
        var width = later.Count == 0 ? 0 : (int)Sample.Median([.. later.Select(row => (double)row.Width)]);
        if (width > 1000)
        {
            throw new HrvException(HrvError.LimitExceeded, $"It has {width} columns. Write one sample a line.");
        }

        int[] valued =
        [
            .. Enumerable.Range(0, width).Where(column => later.Count(row => IsValue(row[column])) * 2 > later.Count),
        ];
        bool IsData(Row row) =>
            row.Width >= Math.Min(2, width)
            && !Rows.IsComment(row.Text.AsSpan())
            && Array.TrueForAll(valued, column => IsValue(row[column]));
        var first = valued.Length == 0 ? -1 : head.FindIndex(IsData);
        return first >= 0
            ? (first, width)
            : throw new HrvException(HrvError.NotNumeric, "It has no column of numbers.");
    }

    private static bool IsValue(string cell) =>
        NumberText.IsMissing(cell.AsSpan()) || NumberText.Parse(cell) is not null || TimeColumn.IsClockTime(cell);

    /// <summary>A named column may be empty at first, while its sensor settles.</summary>
    private static bool HoldsSamples(List<string> cells, string name)
    {
        var filled = cells.FindAll(cell => !NumberText.IsMissing(cell.AsSpan()));
        return filled.Count == 0
            ? name.Length > 0 || cells.Exists(cell => cell.Length > 0)
            : filled.Count(cell => NumberText.Parse(cell) is not null) * 2 > filled.Count;
    }

    private sealed record Row(int Line, string Text, string[] Cells, int Width)
    {
        public string this[int column] => column < Cells.Length ? Cells[column] : "";
    }
}
