using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Editing;

/// <summary>Applies a person's edits. An interval that no edit touches keeps its value and its time.</summary>
internal sealed class SeriesEditor
{
    private readonly RRSeries series;
    private readonly EditPlan plan;
    private readonly List<double> values = [];
    private readonly List<double> times = [];
    private readonly List<BeatMark> marks = [];

    /// <summary>The beat that opens the interval being built. Null if it was deleted and had none before it.</summary>
    private Beat? opening;
    private double length;
    private bool isChanged;
    private bool gapPending;
    private int removed;

    private SeriesEditor(RRSeries series, EditPlan plan)
    {
        this.series = series;
        this.plan = plan;
    }

    public static RRSeries Edit(RRSeries series, List<BeatEdit> edits, WarningList warnings, Workers workers)
    {
        series.RequireKind("editing", SeriesKind.Intervals);
        if (edits.Count == 0)
        {
            return series.With(series.Info.After("0 edits"));
        }

        var plan = new EditPlan(series, edits, workers);
        WarnOfStrangers(series, edits, plan.Axis, warnings);
        var editor = new SeriesEditor(series, plan);
        for (var i = 0; i < series.Beats; i++)
        {
            workers.ThrowIfStopped();
            editor.Take(i);
        }

        var noun = edits.Count == 1 ? "edit" : "edits";
        return editor.Build(series.Info.After(Invariant($"{edits.Count} {noun} ({plan})")));
    }

    /// <summary>A list of artefacts fits only the series that it was made from, and only its intervals tell.</summary>
    private static void WarnOfStrangers(RRSeries series, List<BeatEdit> edits, BeatAxis axis, WarningList warnings)
    {
        const double RoundedMs = 1;
        var strangers = edits.FindAll(edit =>
            edit.Interval is { } listed
            && !axis.IntervalsAt(axis.Nearest(edit.Time)).Any(i => Math.Abs(series.Intervals[i] - listed) <= RoundedMs)
        );
        if (strangers.Count > 0)
        {
            warnings.Add(
                "ForeignEdits",
                $"{strangers.Count} edits, such as {strangers[0]}, give an Interval that is not at their Time. "
                    + $"They may be from another recording of this name, or from an event or other part of it."
            );
        }
    }

    private void Take(int interval)
    {
        var mark = series.Mark(interval);
        if (plan.Excludes(interval))
        {
            removed += 1 + mark.Removed;
            return;
        }

        var first = plan.Axis.Opening(interval);
        var last = plan.Axis.Closing(interval);
        if (interval == 0 || mark.AfterGap || plan.Excludes(interval - 1))
        {
            BreakOff();
        }

        if (!plan.Deletes(first))
        {
            opening = Decided(first) ?? new(mark.Opening, mark.OpeningDecided);
        }

        removed += mark.Removed;
        isChanged |= mark.Corrected;

        // Shares of the interval, since a file's clock and its intervals need not agree.
        var used = 0.0;
        foreach (var beat in plan.AddedIn(interval))
        {
            var share = (beat.Time - plan.Axis[first]) / (plan.Axis[last] - plan.Axis[first]);
            length += (share - used) * series.Values[interval];
            used = share;
            isChanged = true;
            Close(beat.Time + series.TimeZero, new(beat.Edit.Label, IsDecided: true));
            isChanged = true;
        }

        length += (1 - used) * series.Values[interval];
        if (plan.Deletes(last))
        {
            isChanged = true;
            return;
        }

        Close(series.Times[interval], Decided(last) ?? new(mark.Closing, mark.ClosingDecided));
    }

    private Beat? Decided(int beat) => plan.LabelOf(beat) is { } label ? new(label, IsDecided: true) : null;

    private void Close(double time, Beat closing)
    {
        if (opening is { } start)
        {
            var afterGap = gapPending && values.Count > 0;
            marks.Add(
                new(start.Label, closing.Label, afterGap, isChanged, removed, start.IsDecided, closing.IsDecided)
            );
            values.Add(length);
            times.Add(time);
            gapPending = false;
            removed = 0;
        }
        else
        {
            removed++;
        }

        opening = closing;
        length = 0;
        isChanged = false;
    }

    /// <summary>Ends a run. If its last beat was deleted, the interval before that is lost.</summary>
    private void BreakOff()
    {
        removed += length > 0 ? 1 : 0;
        opening = null;
        length = 0;
        isChanged = false;
        gapPending = true;
    }

    private RRSeries Build(SeriesInfo info)
    {
        BreakOff();
        if (values.Count == 0)
        {
            throw new HrvException(HrvError.EmptySelection, "The edits leave no interval.");
        }

        if (values.Count > RRSeries.MaxBeats)
        {
            throw SeriesBuilder.TooManyBeats();
        }

        marks[^1] = marks[^1] with { Removed = marks[^1].Removed + removed };
        return series.Reworked(info, [.. values], [.. times], [.. marks]);
    }

    private readonly record struct Beat(char Label, bool IsDecided);
}
