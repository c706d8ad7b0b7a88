using HrvTools.Numerics;

namespace HrvTools.Series.Notes;

/// <summary>Gathers notes. A message about several indices becomes a note for each.</summary>
internal sealed class NoteList : List<Note>
{
    public void Add(string id, InvariantText message, params string[] indices) => Add(new Note(id, message), indices);

    public void AddRoutine(string id, InvariantText message, params string[] indices) =>
        Add(new Note(id, message) { Level = NoteLevel.Routine }, indices);

    public void AddOnce(string id, InvariantText message)
    {
        if (!Exists(note => note.Id == id))
        {
            Add(id, message);
        }
    }

    /// <summary>Lists some names, if there are any.</summary>
    public void Mention(IEnumerable<string> names, string id, string lead)
    {
        if (string.Join(", ", names) is { Length: > 0 } list)
        {
            Add(id, $"{lead}: {list}.");
        }
    }

    /// <summary>Says why some indices are null.</summary>
    public void AddMissing(InvariantText reason, params string[] indices)
    {
        var others = indices.Length > 1 ? $"{string.Join(", ", indices.Take(indices.Length - 1))} or " : "";
        AddRoutine(Note.NoValue, $"No {others}{indices[^1]}: {reason}.", indices);
    }

    public void AddDither(Ticks ticks, string index)
    {
        if (ticks.NeedDither)
        {
            AddRoutine("Dither", $"The tested values were dithered within ticks of {ticks.Size:G3}.", index);
        }
    }

    public double? ValueOrNull(double value, string reason, params string[] indices)
    {
        if (Portable.IsFinite(value))
        {
            return value;
        }

        AddMissing(reason, indices);
        return null;
    }

    private void Add(Note note, string[] indices) =>
        AddRange(indices.Select(index => note with { Index = index }).DefaultIfEmpty(note));
}
