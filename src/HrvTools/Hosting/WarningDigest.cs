namespace HrvTools.Hosting;

/// <summary>Prints the warnings of a call. Of the windows of one recording, the first speaks for the others.</summary>
internal sealed class WarningDigest(Action<string> warn)
{
    private readonly HashSet<string> printed = [];
    private readonly Dictionary<(string Whole, string Id), List<Job.Remark>> inParts = [];
    private string? recording;

    public void Add(Job job, Job.Remark remark)
    {
        if (recording != (job.Path ?? job.Name))
        {
            Flush();
            recording = job.Path ?? job.Name;
        }

        var (subject, note) = remark;
        var text = $"{subject}: {note.Message}";
        if (!printed.Add(text))
        {
            return;
        }

        if (subject.Part.Length > 0)
        {
            if (!inParts.TryGetValue((subject.Whole, note.Id), out var alike))
            {
                inParts[(subject.Whole, note.Id)] = alike = [];
            }

            alike.Add(remark);
            if (alike[0].Subject != subject)
            {
                return;
            }
        }

        warn(text);
    }

    public void Flush()
    {
        foreach (var alike in inParts.Values)
        {
            var others = alike.Select(remark => remark.Subject).Distinct().Count() - 1;
            if (others > 0)
            {
                var (subject, note) = alike[^1];
                warn(
                    Invariant($"{subject}: {note.Message} ({others + 1} parts of the recording have such a warning. ")
                        + "Each row's Notes has its own.)"
                );
            }
        }

        inParts.Clear();
        printed.Clear();
    }
}
