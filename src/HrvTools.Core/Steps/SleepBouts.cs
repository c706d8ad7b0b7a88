using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Steps;

/// <summary>Joins successive epochs of one stage, and cuts those bouts out of a series.</summary>
internal static class SleepBouts
{
    private const double Rounding = 0.01;

    /// <param name="series">The night.</param>
    /// <param name="epochs">Each is named by its stage, or is empty if it was not scored.</param>
    public static List<RRSeries> Of(RRSeries series, List<StudyEvent> epochs)
    {
        var (clock, notes) = (new RecordingClock(series), new NoteList());
        var bouts = new List<(string Stage, double From, double To)>();
        var scored = EventSelection.Placed(series, clock, epochs).Where(one => one.Event.Name.Length > 0);
        foreach (var (epoch, from, to, own) in scored.OrderBy(one => one.From))
        {
            notes.AddRange([.. own.Except(notes)]);
            if (bouts is [.., var last] && last.Stage == epoch.Name && from <= last.To + Rounding)
            {
                bouts[^1] = last with { To = Math.Max(to, last.To) };
            }
            else
            {
                bouts.Add((epoch.Name, from, to));
            }
        }

        // A hypnogram often runs on beyond the beats, which is no fault of the last bout.
        List<RRSeries> parts =
        [
            .. from bout in bouts

            let part = EventSelection.Cut(
                series,
                clock,
                (Math.Max(bout.From, series.TimeZero), Math.Min(bout.To, clock.End)),
                $"stage {bout.Stage}"
            )
            where part is not null
            select part.With(part.Info.WithTag(TagSet.Stage, bout.Stage)).WithNotes(notes),
        ];
        return parts.Count > 0
            ? [.. parts.Select((part, i) => part.With(part.Info.WithTag(TagSet.Bout, i + 1)))]
            : throw HrvError.EmptySelection.Because($"No scored epoch of the hypnogram holds a beat. {clock.Extent}");
    }
}
