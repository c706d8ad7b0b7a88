using HrvTools.Series.Notes;

namespace HrvTools;

/// <summary>One thing to know about a series or a row.</summary>
public sealed class HrvNote
{
    private readonly Note note;

    private HrvNote(Note note, double zero) =>
        (this.note, Start, End) = (note, note.Stretch?.From - zero, note.Stretch?.To - zero);

    /// <summary>The kind of note. Unlike the message, it stays the same from release to release.</summary>
    public string Id => note.Id;

    /// <summary>Whether a value may be wrong.</summary>
    public NoteLevel Level => note.Level;

    /// <summary>The index that it bears on, or null for all of them.</summary>
    public string? Index => note.Index;

    /// <summary>Where its stretch begins, in seconds from the series' start. Null for the whole series.</summary>
    public double? Start { get; }

    /// <summary>Where its stretch ends.</summary>
    public double? End { get; }

    /// <summary>What is the matter, and what can be done.</summary>
    public string Message => note.Message;

    public override string ToString() => Message;

    /// <summary>An array, since PowerShell cannot index the list that a collection expression would make.</summary>
    internal static HrvNote[] Of(IEnumerable<Note> notes, double zero = 0) =>
        [.. notes.Select(note => new HrvNote(note, zero))];
}
