using HrvTools.Formats.Containers;
using HrvTools.Formats.Named;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;

namespace HrvTools.Formats.Groups;

/// <summary>A table of several recordings. Each is then read by the rules for a file of its own.</summary>
internal sealed class GroupedTable
{
    private const int TopRows = 50;

    private readonly InputFile file;
    private RRFormat format = RRFormat.Text;

    public GroupedTable(InputFile file, string[] groupBy)
    {
        this.file = file;
        if (!WorkbookReader.Recognises(file) && Archive.Recognises(file))
        {
            Archive.Read(file, part =>
            {
                Groups.AddRange(Split(Cells(part, groupBy), groupBy));
                return [];
            });
        }
        else
        {
            Groups.AddRange(Split(Cells(file, groupBy), groupBy));
        }

        if (Groups.Count == 0)
        {
            throw new HrvException(HrvError.EmptyInput, "It holds no values.");
        }
    }

    public List<RowGroup> Groups { get; } = [];

    /// <summary>The group's warnings then hold those of this reading too.</summary>
    public RRSeries Read(RowGroup group)
    {
        group.Warnings.AddRange(file.Warnings);
        var series = ReadRows(group);
        var info = series.Info with
        {
            Tags = group.Tags,
            Format = format,
            Population = file.Options.Population ?? series.Population,
            ImportNotes = string.Join(" ", group.Warnings.Select(warning => warning.Message)),
        };
        return series.With(info).WithDoubts(group.Warnings);
    }

    private RRSeries ReadRows(RowGroup group)
    {
        try
        {
            return TableReader.Read(file.Reporting(group.Warnings), group.Open);
        }
        catch (HrvException fault)
        {
            throw new HrvException(fault.Error, $"{group}: {fault.Message}", fault);
        }
    }

    private static List<RowGroup> Split(Func<Rows> open, string[] groupBy)
    {
        var top = new List<SampledRow>();
        using (var rows = open())
        {
            while (top.Count < TopRows && rows.MoveNext())
            {
                var cells = rows.ToArray();
                int[] keys = [.. groupBy.Select(name => NamedTable.Find(cells, name)).OfType<int>()];
                var namesKeys = keys.Length == groupBy.Length && cells.Length > keys.Length;
                if (namesKeys && !LabelsHeaderRow(cells, keys))
                {
                    int[] hidden = NumbersInterleavedRows(open, rows.Line, keys) ? [0, .. keys] : keys;
                    return LongTable.Split(rows, keys, hidden, top);
                }

                top.Add(new(rows.Line, cells, rows.Text));
            }
        }

        var names = top.Find(row => row.Cells.Length > 1) ?? top.FirstOrDefault();
        return (groupBy is [var tag] ? WideTable.Split(open, top, tag) : null)
            ?? throw new HrvException(
                HrvError.ColumnNotFound,
                $"It has no column '{string.Join("' and '", groupBy)}' to group by, nor a named column of intervals "
                    + $"for each subject. It begins: {string.Join(", ", names?.Cells.Take(20) ?? [])}."
            );
    }

    /// <summary>The header settles what the rows cannot: 1,800 is subject 1 and 800 ms.</summary>
    private static char? DelimiterOfHeader(InputFile source, string key)
    {
        var lines = source.HeadText.Split(['\r', '\n']).Take(TopRows).ToList();
        int Width(char sign) =>
            lines
                .Select(line => Array.ConvertAll(line.Split(sign), cell => cell.Trim(' ', '"')))
                .FirstOrDefault(cells => NamedTable.Find(cells, key) is not null)
                ?.Length
            ?? 0;
        var widest = "\t;,|".OrderByDescending(Width).First();
        return Width(widest) > 1 ? widest : null;
    }

    /// <summary>
    /// Whether the first column counts the rows of subjects who take turns. Its skips are then no gaps.
    /// </summary>
    private static bool NumbersInterleavedRows(Func<Rows> open, int headerLine, int[] keys)
    {
        using var rows = open();
        var turns = new List<string>();
        double? last = null;
        while (rows.MoveNext() && rows.Line <= headerLine + TableSample.RowsSampled)
        {
            if (rows.Line <= headerLine)
            {
                continue;
            }

            if (NumberText.Parse(rows[0].ToString()) is not { } number || number != (last + 1 ?? number))
            {
                return false;
            }

            last = number;
            var key = string.Join("\n", keys.Select(column => rows[column].ToString()));
            if (key != turns.LastOrDefault())
            {
                turns.Add(key);
            }
        }

        return turns.Distinct().Count() < turns.Count;
    }

    /// <summary>As in Subject | 1 | 2, where the word names the other headers and not its own column.</summary>
    private static bool LabelsHeaderRow(string[] cells, int[] keys) =>
        keys is [0] && cells.Skip(1).All(SampledRow.IsValue);

    private Func<Rows> Cells(InputFile source, string[] groupBy)
    {
        if (WorkbookReader.Recognises(source))
        {
            format = RRFormat.Xlsx;
            return WorkbookReader.ChosenSheet(source);
        }

        if (source.Head.Length == 0 || !source.IsText)
        {
            throw new HrvException(
                HrvError.UnknownFormat,
                "-GroupBy reads a text table or a workbook, and it is neither."
            );
        }

        var delimiter = source.Options.Delimiter ?? DelimiterOfHeader(source, groupBy[0]) ?? Delimiters.Detect(source);
        return () => new DelimitedRows(source.OpenLines(), delimiter);
    }
}
