using System.Text;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Research;

/// <summary>The lists of annotations in a record of an EDF+ or BDF+ file.</summary>
internal static class EdfAnnotations
{
    /// <summary>Adds one signal's annotations. Returns the first onset, which is the record's own.</summary>
    public static double? Read(byte[] bytes, int offset, int length, EdfBeats notes)
    {
        double? first = null;
        var text = Encoding.UTF8.GetString(bytes, offset, length);
        foreach (var list in text.Split(['\0'], StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = list.Split('\x14');
            var timing = parts[0].Split('\x15');
            var onset = NumberText.Parse(timing[0]);
            var duration = timing.Length > 1 ? NumberText.Parse(timing[1]) : null;
            first ??= parts is [_, "", ..] ? onset : null;
            foreach (var note in parts.Skip(1).Where(note => note.Length > 0 && onset is not null))
            {
                notes.Add(onset!.Value, duration ?? 0, note.Trim());
            }
        }

        return first;
    }
}
