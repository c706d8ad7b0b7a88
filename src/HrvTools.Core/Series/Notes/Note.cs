using HrvTools.Numerics;

namespace HrvTools.Series.Notes;

/// <summary>Something that the user should know. Code goes by its id, and never reads its message.</summary>
internal sealed record Note(string Id, string Message)
{
    /// <summary>The id of the reason for a null.</summary>
    public const string NoValue = "NoValue";

    public Note(string id, InvariantText message)
        : this(id, message.ToString()) { }

    public NoteLevel Level { get; init; } = NoteLevel.Warning;

    /// <summary>The index that it bears on, or null for all.</summary>
    public string? Index { get; init; }

    /// <summary>The time that it bears on, or null for all.</summary>
    public Stretch? Stretch { get; init; }

    /// <summary>Whether it arose on the way from the file to the beats.</summary>
    public bool IsFromImport { get; init; }

    /// <summary>Until a reader has its series, it knows a place only by the interval that follows.</summary>
    public int? NextInterval { get; init; }

    public bool IsWarning => Level == NoteLevel.Warning;

    public static Note Loss(string id, string cause, double seconds) =>
        new(id, $"{cause}, so {seconds:F1} s became a gap.");

    /// <summary>The warnings among some notes, as a row's Notes shows them.</summary>
    public static string Text(IEnumerable<Note> notes) =>
        string.Join(" ", Summed(notes.Where(note => note.IsWarning)).Select(note => note.Message));

    /// <summary>Each message once. Of one kind of note in several places, the first stands for all.</summary>
    public static IEnumerable<Note> Summed(IEnumerable<Note> notes) =>
        notes.GroupBy(note => note.Stretch is null ? note.Message : note.Id).Select(alike => Summed([.. alike]));

    public Note Before(int interval) => this with { NextInterval = interval };

    public Note AtEnd() => Before(int.MaxValue);

    public Note During(double from, double to) => this with { Stretch = new(from, to) };

    public Note Placed(Func<int, Stretch> before) =>
        NextInterval is { } next ? this with { Stretch = before(next), NextInterval = null } : this;

    private static Note Summed(Note[] alike)
    {
        var seconds = alike.Sum(note => note.Stretch?.Seconds ?? 0);
        var total = seconds >= 0.05 ? Invariant($", of {seconds:F1} s in all") : "";
        return alike is [{ Stretch: not null } first, _, ..]
            ? first with
            {
                Message = Invariant($"{first.Message} There are {alike.Length} such places{total}."),
            }
            : alike[0];
    }
}
