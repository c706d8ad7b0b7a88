using HrvTools.Formats.Tables;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Groups;

/// <summary>The rows of one subject, kept in memory so that the file is read only once.</summary>
internal sealed class RowGroup(TagSet tags)
{
    // One string a row takes a fraction of the memory of one a cell.
    private const char Separator = '\u001F';

    private readonly List<(int Line, string Cells)> rows = [];

    public TagSet Tags => tags;

    public NoteList Notes { get; } = [];

    public void Add(int line, string[] cells) => rows.Add((line, string.Join(Separator.ToString(), cells)));

    public Rows Open() => new Cursor(rows);

    public override string ToString() => string.Join(", ", tags.Select(tag => $"{tag.Key} {TagSet.Text(tag.Value)}"));

    private sealed class Cursor(List<(int Line, string Cells)> rows) : Rows
    {
        private string[] cells = [];
        private int next;

        /// <summary>The lines that it skips are other subjects'.</summary>
        public override int MostLayoutRows => int.MaxValue / 2;

        public override string Text => string.Join(" ", cells).Trim();

        public override ReadOnlySpan<char> this[int column] => column < Count ? cells[column].AsSpan() : default;

        public override bool MoveNext()
        {
            if (next == rows.Count)
            {
                return false;
            }

            Line = rows[next].Line;
            cells = rows[next++].Cells.Split(Separator);
            Count = cells.Length;
            return true;
        }

        public override void Dispose() { }
    }
}
