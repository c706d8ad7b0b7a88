using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Hosting;

/// <summary>What one input produced on a worker thread, kept until the pipeline thread can write it.</summary>
internal sealed class Job(string name, string? path, Workers workers)
{
    private readonly HashSet<Note> heard = [];

    public string Name => name;

    public string? Path => path;

    public Workers Workers => workers;

    /// <summary>Outputs, remarks and error records in the order in which they arose.</summary>
    public List<object> Entries { get; } = [];

    /// <summary>The file that stands for the recording, where several files lead to it.</summary>
    public string? MainFile { get; set; }

    /// <summary>The cmdlet that made the input has told its notes.</summary>
    public void Skip(IEnumerable<Note> told) => heard.UnionWith(told);

    public void Emit(object value, RRSeries? series = null)
    {
        if (series is not null)
        {
            TellNew(series);
        }

        Entries.Add(new Output(value, series));
    }

    public void Emit(RRSeries series) => Emit(series, series);

    public void Emit(HrvSignal signal)
    {
        Tell(signal.Info.History.Notes.Where(heard.Add));
        Emit(signal, null);
    }

    public void Emit(HrvResult result)
    {
        TellNew(result.Series);
        Tell(result.QualityNotes.Concat(result.OwnNotes).Where(heard.Add), Subject.Of(result.Series));
        Entries.Add(new Output(result, result.Series));
    }

    public void Tell(IEnumerable<Note> notes, Subject? subject = null) =>
        Entries.AddRange(Note.Summed(notes).Select(note => new Remark(subject ?? new(name), note)));

    /// <summary>Turns a failure into one error record, so that the batch goes on.</summary>
    public void Attempt(Action work, RRSeries? series = null)
    {
        var before = Entries.Count;
        ErrorRecord[] failure = [];
        try
        {
            work();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var subject = series is null ? new(path ?? name) : Subject.Of(series, path ?? name);
            failure = [Errors.Record(exception, subject.ToString(), path ?? name)];
        }

        // What was cut from a series has told only the notes of its own stretch.
        if (series is not null && !Entries.Skip(before).Any(entry => entry is Output { Series: not null }))
        {
            TellNew(series);
        }

        Entries.AddRange(failure);
    }

    private void TellNew(RRSeries series) => Tell(series.Notes.Where(heard.Add), Subject.Of(series));

    /// <param name="Value">What to write.</param>
    /// <param name="Series">The series whose name and tags lead the row, or null to write the value bare.</param>
    public sealed record Output(object Value, RRSeries? Series);

    public sealed record Remark(Subject Subject, Note Note);
}
