using HrvTools.Formats.Text;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Follows a column that may name subjects or conditions down a whole table.</summary>
internal sealed class BlockWatch(TableColumn column)
{
    private const int ShortestBlock = 5;

    private string? last;
    private int rows;
    private int changes;
    private int firstChange;

    /// <summary>Dates change at midnight, and the chosen columns have other meanings.</summary>
    public static BlockWatch[] For(TableColumn[] columns, ColumnChoice choice)
    {
        const int MostWatched = 20;
        static bool IsText(TableColumn column) => !column.IsNumeric && !column.Cells.Take(1).Any(DateText.IsDate);
        var others = columns.Except([choice.Value, choice.Time, choice.Flag, choice.Overrule]).OfType<TableColumn>();
        return
        [
            .. others
                .Where(column => column.NamesSubjects || IsText(column))
                .Take(MostWatched)
                .Select(column => new BlockWatch(column)),
        ];
    }

    public void Follow(Rows row)
    {
        rows++;
        var cell = row[column.Index];
        if (!cell.IsEmpty && !cell.SequenceEqual(last.AsSpan()))
        {
            changes += last is null ? 0 : 1;
            firstChange = changes == 1 ? row.Line : firstChange;
            last = cell.ToString();
        }
    }

    public void WarnOfBlocks(NoteList notes)
    {
        if (changes > 0 && rows >= ShortestBlock * (changes + 1))
        {
            notes.Add(
                "Blocks",
                $"Line {firstChange}: column {column} changes, but the whole table was read as one recording. "
                    + $"If it holds several subjects or conditions, -GroupBy makes a series of each."
            );
        }
    }
}
