using HrvTools.Series.Notes;

namespace HrvTools.Formats;

/// <summary>Applies ordered lists of named rules to one file, and remembers which of them spoke.</summary>
internal sealed class RuleBook(NoteList notes)
{
    private readonly List<Delegate> spoken = [];

    /// <summary>The names of the rules that answered, warned or refused, in order.</summary>
    public IEnumerable<string> Spoken => spoken.Select(rule => rule.Method.Name);

    /// <summary>The first rule that answers wins. A rule passes with null, and refuses the file by throwing.</summary>
    public T? First<T>(IEnumerable<Func<T?>> rules) => rules.Select(Ask).FirstOrDefault(answer => answer is not null);

    /// <summary>
    /// Every check runs. One that has a doubt gives a warning, and one that is sure refuses the file.
    /// </summary>
    public void Check(IEnumerable<Func<Note?>> checks) => notes.AddRange([.. checks.Select(Ask).OfType<Note>()]);

    private T? Ask<T>(Func<T?> rule)
    {
        spoken.Add(rule);
        var answer = rule();
        if (answer is null)
        {
            spoken.Remove(rule);
        }

        return answer;
    }
}
