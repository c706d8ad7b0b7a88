using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Steps.Editing;

/// <summary>Applies a person's edits. An interval that no edit touches keeps its value and its time.</summary>
internal sealed class SeriesEditor(RRSeries series, EditPlan plan)
{
    private const int ManyEdits = 15;

    private readonly SeriesBuilder builder = new();
    private readonly List<double> removed = [];

    /// <summary>The beat that opens the interval being built. Null if it was deleted and had none before it.</summary>
    private Beat? opening;
    private double length;
    private bool isChanged;
    private double reached;

    public static RRSeries Edit(RRSeries series, List<BeatEdit> edits, NoteList notes, Workers workers)
    {
        series.RequireKind("editing", SeriesKind.Intervals);
        if (edits.Count == 0)
        {
            return series.With(series.Info.After("0 edits"));
        }

        var plan = new EditPlan(series, edits, workers);
        WarnOfForeignEdits(series, [.. edits.Except(plan.Done).Except(plan.Unplaced)], plan.Axis, notes);
        if (plan.Done.Count > Math.Max(ManyEdits, edits.Count / 2))
        {
            notes.Add(
                "ForeignEdits",
                $"{plan.Done.Count} of its {edits.Count} edits had nothing to change. They may be another recording's."
            );
        }
        else if (plan.Done.Count > 0)
        {
            notes.AddRoutine(
                "EditsDone",
                $"The beats already agree with {plan.Done.Count} edits, such as {plan.Done[0]}."
            );
        }

        if (plan.Unplaced.Count > 0)
        {
            notes.Add(
                "EditsNotMade",
                $"{plan.Unplaced.Count} edits, such as {plan.Unplaced[0]}, were not made, "
                    + $"since no beat is found there, or none beside it. Review those places."
            );
        }
        var editor = new SeriesEditor(series, plan);
        for (var i = 0; i < series.Beats; i++)
        {
            workers.ThrowIfStopped();
            editor.Take(i);
        }

        editor.CrossGap(plan.Axis.Closing(series.Beats - 1) + 1, default);
        var noun = edits.Count == 1 ? "edit" : "edits";
        var info = series.Info.After(Invariant($"{edits.Count} {noun} ({plan})"));
        var made = edits.Select(edit => edit.Later(series.TimeZero - series.Original.TimeZero));
        return editor.Build(info.With(info.History with { Edits = [.. info.History.Edits, .. made] }));
    }

    /// <summary>A list of artefacts fits only the series that it was made from, and only its intervals tell.</summary>
    private static void WarnOfForeignEdits(RRSeries series, List<BeatEdit> edits, BeatAxis axis, NoteList notes)
    {
        var withinMs = axis.AreFound ? 0.05 * series.MeanRR : 1;
        var foreign = edits.FindAll(edit =>
            edit.Interval is { } listed
            && !axis.IntervalsAt(axis.Nearest(edit.Time)).Any(i => Math.Abs(series.Intervals[i] - listed) <= withinMs)
        );
        if (foreign.Count > 0)
        {
            notes.Add(
                "ForeignEdits",
                $"{foreign.Count} edits, such as {foreign[0]}, give an Interval that is not at their Time. "
                    + $"They may be from another recording of this name, or from an event or other part of it."
            );
        }
    }

    private void Take(int interval)
    {
        var mark = series.Mark(interval);
        var first = plan.Axis.Opening(interval);
        var last = plan.Axis.Closing(interval);
        if (interval == 0 || mark.AfterGap)
        {
            CrossGap(first, series.Opening(interval));
        }

        if (plan.Excludes(interval))
        {
            BreakOff();
            removed.Add(series.Times[interval]);
            opening = Decided(last) ?? mark.Closing;
            return;
        }

        if (!plan.Deletes(first))
        {
            opening = Decided(first) ?? series.Opening(interval);
        }

        reached = series.Times[interval];
        isChanged |= mark.Corrected;

        // Shares of the interval, since a file's clock and its intervals need not agree.
        var used = 0.0;
        foreach (var beat in plan.AddedBefore(last))
        {
            var share = (beat.Time - plan.Axis[first]) / (plan.Axis[last] - plan.Axis[first]);
            length += (share - used) * series.Values[interval];
            used = share;
            isChanged = true;
            Close(beat.Time + series.TimeZero, new(beat.Edit.Label, Labeller.Person));
            isChanged = true;
        }

        length += (1 - used) * series.Values[interval];
        if (plan.Deletes(last))
        {
            isChanged = true;
            return;
        }

        Close(series.Times[interval], Decided(last) ?? mark.Closing);
    }

    /// <summary>A beat that was added in a gap makes an interval with each neighbour that is near enough.</summary>
    private void CrossGap(int next, Beat beat)
    {
        var (axis, added) = (plan.Axis, plan.AddedBefore(next).ToList());
        var from = axis[next - 1];
        void Bridge(double to, Beat? closing)
        {
            if (added.Count > 0 && to - from <= axis.BridgeBefore(next))
            {
                (length, reached, isChanged) = (length + 1000 * (to - from), to + series.TimeZero, true);
            }
            else
            {
                BreakOff();
            }

            from = to;
            if (closing is { } kept)
            {
                Close(to + series.TimeZero, kept);
            }
        }

        added.ForEach(one => Bridge(one.Time, new(one.Edit.Label, Labeller.Person)));
        Bridge(axis[next], plan.Deletes(next) ? null : Decided(next) ?? beat);
    }

    private Beat? Decided(int beat) => plan.LabelOf(beat) is { } label ? new(label, Labeller.Person) : null;

    private void Close(double time, Beat closing)
    {
        if (opening is { } start)
        {
            builder.AddEndingAt(length, time, new(closing, isChanged, RunStart: start));
        }
        else if (length > 0)
        {
            removed.Add(time);
        }

        opening = closing;
        length = 0;
        isChanged = false;
    }

    /// <summary>Ends a run. If its last beat was deleted, the interval before that is lost.</summary>
    private void BreakOff()
    {
        if (length > 0)
        {
            removed.Add(reached);
        }
        opening = null;
        length = 0;
        isChanged = false;
        builder.AddGap();
    }

    private RRSeries Build(RecordingInfo info) =>
        builder.Count > 0
            ? builder.Replace(series, info, removed)
            : throw HrvError.EmptySelection.Because("The edits leave no interval.");
}
