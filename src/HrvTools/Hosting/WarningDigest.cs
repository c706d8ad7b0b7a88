using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>
/// Prints each kind of warning once a recording, and sums up its repeats, as the windows of a recording make them.
/// </summary>
internal sealed class WarningDigest(Action<string> warn)
{
    private readonly List<(HrvWarning First, int Repeats)> seen = [];
    private readonly HashSet<string> routine = [];
    private string? recording;
    private string name = "";

    public void Add(string name, string? path, HrvWarning warning)
    {
        if (warning.IsRoutine && !routine.Add(warning.Kind))
        {
            return;
        }

        if (recording != (path ?? name))
        {
            Flush();
            recording = path ?? name;
            this.name = name;
        }

        var index = seen.FindIndex(entry => entry.First.Kind == warning.Kind);
        if (index < 0)
        {
            seen.Add((warning, 0));
            warn(
                $"{name}: {warning.Message}{(warning.IsRoutine ? " (Said once; each row's Notes has its own.)" : "")}"
            );
        }
        else
        {
            seen[index] = (seen[index].First, seen[index].Repeats + 1);
        }
    }

    public void Flush()
    {
        var repeats = seen.Where(entry => entry.Repeats > 0)
            .Select(entry => Invariant($"{NumberText.Quote(entry.First.Message.AsSpan())} {entry.Repeats} more times"))
            .ToList();
        seen.Clear();
        if (repeats.Count > 0)
        {
            warn(
                $"{name}: Warnings like these came again: {string.Join("; ", repeats)}. A result's Notes has its own."
            );
        }
    }
}
