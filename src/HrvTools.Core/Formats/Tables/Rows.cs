using HrvTools.Formats.Text;

namespace HrvTools.Formats.Tables;

/// <summary>The rows of a table that are not blank, one at a time, as trimmed text.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The line or sheet row, from 1.</summary>
    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>Whether spaces part the cells, so that a name or a title may span several.</summary>
    public virtual bool SplitsOnSpace => false;

    /// <summary>How many empty rows in a row are mere spacing. More may be beats that someone cleared.</summary>
    public virtual int MostLayoutRows => 2;

    public abstract string Text { get; }

    /// <summary>Empty past the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public static bool IsComment(ReadOnlySpan<char> text) =>
        text is ['#' or '%', ..] or ['/', '/', ..] && !NumberText.IsMissing(text);

    public abstract bool MoveNext();

    public abstract void Dispose();

    /// <summary>The cells up to the last that holds anything.</summary>
    public string[] ToArray()
    {
        var count = Count;
        while (count > 1 && this[count - 1].IsEmpty)
        {
            count--;
        }

        var cells = new string[count];
        for (var column = 0; column < count; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells;
    }
}
