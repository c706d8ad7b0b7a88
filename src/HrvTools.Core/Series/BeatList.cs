using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Series;

/// <summary>Turns beat times into intervals. The time before the first beat is not one.</summary>
/// <param name="largestTime">
/// The size of the times as the file had them, which says how much of a difference is rounding.
/// </param>
internal sealed class BeatList(double largestTime = 0)
{
    private readonly SeriesBuilder builder = new();
    private readonly NoteList found = [];
    private double lastTime = double.NaN;
    private Beat last;
    private (double Since, string Cause)? loss;

    public int Beats { get; private set; }

    /// <summary>Adds a beat at a time in seconds. NaN is a beat whose time is missing.</summary>
    public void Add(double time, char label, Labeller by = Labeller.File)
    {
        if (double.IsNaN(time))
        {
            AddNote(new("Dropout", "An empty or NaN beat time became a gap."));
            Break();
            return;
        }

        if (time - lastTime < 1e-6)
        {
            AddNote(
                new("RepeatedBeats", $"A beat at {time:0.###} s was no later than the one before, and was left out.")
            );
            return;
        }

        if (loss is var (since, cause))
        {
            AddNote(Note.Loss("LostSignal", cause, Math.Max(0, time - since)));
            loss = null;
        }

        if (!double.IsNaN(lastTime))
        {
            var noise = 5e-13 * Math.Max(largestTime, Math.Abs(time));
            var interval = (time - lastTime) * 1000;
            builder.AddEndingAt(
                noise > 1e-5 ? Math.Round(interval, 2) : ValueColumn.Tidy(interval, noise),
                time,
                new(new(label, by), RunStart: last)
            );
        }

        lastTime = time;
        last = new(label, by);
        Beats++;
    }

    /// <summary>Says that the next beat does not directly follow the last.</summary>
    public void Break()
    {
        lastTime = double.NaN;
        builder.AddGap();
    }

    /// <summary>A break that gets a note, with the time between the beats on either side.</summary>
    public void LoseSignal(string cause)
    {
        loss ??= double.IsNaN(lastTime) ? null : (lastTime, cause);
        Break();
    }

    /// <summary>Adds a note on the place that has been reached.</summary>
    public void AddNote(Note note) => found.Add(note.Before(builder.Count));

    public RRSeries Build(RecordingInfo info, NoteList notes)
    {
        notes.AddRange(found);
        return builder.Build(info);
    }
}
