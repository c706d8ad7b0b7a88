using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>
/// Prints each kind of warning once a recording, or once a call if it is routine. Repeats within a recording, as its
/// windows make them, are summed up.
/// </summary>
internal sealed class WarningDigest(Action<string> warn)
{
    private readonly List<(HrvWarning First, int Repeats)> seen = [];
    private readonly HashSet<(string? Part, HrvWarning Warning)> heard = [];
    private readonly HashSet<string> routine = [];
    private string? recording;
    private string name = "";

    public void Add(Job job, HrvWarning warning)
    {
        if (recording != (job.Path ?? job.Name))
        {
            Flush();
            recording = job.Path ?? job.Name;
            name = job.Name;
        }

        // A file that is given twice has nothing new to say.
        if (!heard.Add((job.Entries.OfType<Job.Output>().FirstOrDefault()?.Series?.Steps, warning)))
        {
            return;
        }

        var index = seen.FindIndex(entry => entry.First.Kind == warning.Kind);
        if (index >= 0)
        {
            seen[index] = (seen[index].First, seen[index].Repeats + 1);
        }
        else if (!warning.IsRoutine || routine.Add(warning.Kind))
        {
            seen.Add((warning, 0));
            warn(
                $"{name}: {warning.Message}{(warning.IsRoutine ? " (Said once; each row's Notes has its own.)" : "")}"
            );
        }
    }

    public void Flush()
    {
        var repeats = seen.Where(entry => entry.Repeats > 0)
            .Select(entry => Invariant($"{NumberText.Quote(entry.First.Message.AsSpan())} {entry.Repeats} more times"))
            .ToList();
        seen.Clear();
        heard.Clear();
        if (repeats.Count > 0)
        {
            warn(
                $"{name}: Warnings like these came again: {string.Join("; ", repeats)}. A result's Notes has its own."
            );
        }
    }
}
