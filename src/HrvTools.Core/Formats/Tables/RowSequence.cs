using System.Runtime.CompilerServices;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Watches for signs that the rows of a table are not one unbroken recording.</summary>
internal sealed class RowSequence(TableColumn[] columns, ColumnChoice choice, InputFile file)
{
    private readonly TableColumn? numbering = Array.Find(columns, column =>
        column is { NumbersRows: true, Name.MentionsSubjects: false }
        && column != choice.Value
        && file.Options.TimeColumn is null
    );
    private readonly BlockWatch[] blocks = BlockWatch.For(columns, choice);
    private double lastNumber = double.NaN;
    private int lastLine;

    /// <summary>The lines that follow empty rows, where neither a clock nor a count shows what was lost.</summary>
    public List<int> AfterEmptyRows { get; } = [];

    public static Note EmptyRows(int line) =>
        new(
            "EmptyRows",
            $"Line {line}: the empty rows before it were passed over. "
                + $"If beats are missing there, write NaN to mark a gap."
        );

    /// <summary>
    /// How many beats are missing before this row of data, by the numbers of the rows. Without a clock, only they show
    /// it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double MissingBefore(Rows rows)
    {
        var followsEmptyRows = lastLine > 0 && rows.Line - lastLine > rows.MostLayoutRows + 1;
        if (followsEmptyRows && choice.Time is null && numbering is null)
        {
            AfterEmptyRows.Add(rows.Line);
        }

        lastLine = rows.Line;
        foreach (var block in blocks)
        {
            block.Follow(rows);
        }

        if (numbering is null || choice.Time is not null || !NumberText.TryParse(rows[numbering.Index], out var number))
        {
            lastNumber++;
            return 0;
        }

        var missing = number - lastNumber - 1;
        lastNumber = number;
        return missing is >= 1 and <= RRSeries.MaxBeats ? missing : 0;
    }

    public Note Skip(int line) =>
        new(
            "Skipped",
            $"Line {line}: the numbers of column {numbering} skip, which became a gap. "
                + $"If they do not count beats, give -TimeColumn None."
        );

    /// <summary>Counts a row that is neither empty nor known to be data.</summary>
    public void PassOver(bool isBeat = false)
    {
        lastLine = lastLine > 0 ? lastLine + 1 : 0;
        lastNumber = lastNumber + (isBeat ? 1 : 0);
    }

    public void WarnOfBlocks() => Array.ForEach(blocks, block => block.WarnOfBlocks(file.Notes));
}
