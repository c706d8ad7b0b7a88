using HrvTools.Formats.Containers;
using HrvTools.Formats.Named;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;

namespace HrvTools.Formats.Groups;

/// <summary>A table of several recordings. Each is then read by the rules for a file of its own.</summary>
internal sealed class GroupedTable
{
    private readonly InputFile file;
    private RRFormat format = RRFormat.Text;

    public GroupedTable(InputFile file, string[] groupBy)
    {
        this.file = file;
        var isPacked = !WorkbookReader.Recognises(file) && Archive.Recognises(file);
        Groups = Split(Cells(isPacked ? Archive.BeatsIn(file) : file, groupBy), groupBy);
        if (Groups.Count == 0)
        {
            throw HrvError.EmptyInput.Because("It holds no values.");
        }
    }

    public List<RowGroup> Groups { get; }

    /// <summary>The group's notes then hold those of this reading too.</summary>
    public RRSeries Read(RowGroup group)
    {
        group.Notes.AddRange(file.Notes);
        try
        {
            var series = TableReader.Read(file.Reporting(group.Notes), group.Open);
            var source = series.Source with { Format = format, Group = group.ToString() };
            return series.With(series.Info with { Source = source, Tags = group.Tags });
        }
        catch (HrvException fault)
        {
            throw fault.Reworded($"{group}: {fault.Message}");
        }
    }

    private static List<RowGroup> Split(Func<Rows> open, string[] groupBy)
    {
        var layout = new TableLayout(open, TableLayout.TopRows);
        var top = layout.Rows;
        foreach (var header in top)
        {
            int[] keys = [.. groupBy.Select(name => NamedTable.Find(header.Cells, name)).OfType<int>()];
            if (
                keys.Length == groupBy.Length
                && header.Cells.Length > keys.Length
                && !LabelsHeaderRow(header.Cells, keys)
            )
            {
                int[] hidden = NumbersInterleavedRows(open, header.Line, keys) ? [0, .. keys] : keys;
                using var rows = open();
                return LongTable.Split(rows, keys, hidden, top.GetRange(0, top.IndexOf(header) + 1));
            }
        }

        var names = layout.Header([]);
        return (groupBy is [var tag] ? WideTable.Split(open, top, tag) : null)
            ?? throw HrvError.ColumnNotFound.Because(
                $"It has no column '{string.Join("' and '", groupBy)}' to group by, nor a named column of intervals "
                    + $"for each subject. It begins: {string.Join(", ", names?.Cells.Take(20) ?? [])}."
            );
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
            throw HrvError.UnknownFormat.Because("-GroupBy reads a text table or a workbook, and it is neither.");
        }

        // The header settles what the rows cannot: 1,800 is subject 1 and 800 ms.
        var delimiter = source.Options.Delimiter
            ?? Delimiters.OfHeader(source, groupBy, needsLandmark: true)
            ?? Delimiters.Detect(source);
        return () => new DelimitedRows(source.OpenLines(), delimiter);
    }
}
