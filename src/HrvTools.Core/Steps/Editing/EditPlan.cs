using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Steps.Editing;

/// <summary>Edits placed on the beats and intervals of a series as it came in, with no conflict among them.</summary>
internal sealed class EditPlan
{
    private const double LeastSeconds = 1e-3;

    private readonly RRSeries series;
    private readonly Dictionary<int, BeatEdit> byBeat = [];
    private readonly Dictionary<int, BeatEdit> excluded = [];
    private readonly Dictionary<int, List<AddedBeat>> added = [];
    private LocalRhythm? rhythm;

    public EditPlan(RRSeries series, List<BeatEdit> edits, Workers workers)
    {
        this.series = series;
        Axis = new(series);

        // Each kind is checked against those before it, so the order of the rows does not count.
        (EditAction Action, Action<BeatEdit> Place)[] kinds =
        [
            (EditAction.Exclude, Exclude),
            (EditAction.Delete, DecideBeats),
            (EditAction.Label, DecideBeats),
            (EditAction.Add, Add),
        ];
        foreach (var (action, place) in kinds)
        {
            foreach (var edit in edits.Where(edit => edit.Action == action))
            {
                workers.ThrowIfStopped();
                place(edit);
            }
        }
    }

    public BeatAxis Axis { get; }

    /// <summary>The edits that the beat finder has made needless.</summary>
    public List<BeatEdit> Done { get; } = [];

    /// <summary>Those that put a beat, or label one, where the finder now has none or a gap.</summary>
    public List<BeatEdit> Unplaced { get; } = [];

    public bool Excludes(int interval) => excluded.ContainsKey(interval);

    public bool Deletes(int beat) => byBeat.TryGetValue(beat, out var edit) && edit.Action == EditAction.Delete;

    public char? LabelOf(int beat) =>
        byBeat.TryGetValue(beat, out var edit) && edit.Action == EditAction.Label ? edit.Label : null;

    public IEnumerable<AddedBeat> AddedIn(int interval) =>
        added.TryGetValue(interval, out var beats) ? beats.OrderBy(beat => beat.Time) : [];

    /// <summary>What it does, such as "2 beats added, 1 interval excluded".</summary>
    public override string ToString()
    {
        (int Count, string Noun, string Verb)[] counts =
        [
            (added.Values.Sum(beats => beats.Count), "beat", "added"),
            (byBeat.Keys.Count(Deletes), "beat", "deleted"),
            (
                byBeat.Count(one => !Deletes(one.Key) && !Done.Exists(done => done.Place == one.Value.Place)),
                "beat",
                "labelled"
            ),
            (excluded.Count, "interval", "excluded"),
        ];
        var parts = counts
            .Where(kind => kind.Count > 0)
            .Select(kind => Invariant($"{kind.Count} {kind.Noun}{(kind.Count == 1 ? "" : "s")} {kind.Verb}"));
        string[] others = [Invariant($"{Done.Count} already done"), Invariant($"{Unplaced.Count} not made")];
        return string.Join(", ", parts.Concat(others.Where(text => text[0] != '0')));
    }

    private void Exclude(BeatEdit edit) =>
        Require(Axis.IntervalsOf(edit), edit).ForEach(interval => excluded[interval] = edit);

    private void DecideBeats(BeatEdit edit)
    {
        foreach (var beat in Require(Axis.BeatsOf(edit), edit))
        {
            if (byBeat.TryGetValue(beat, out var other) && (other.Action, other.Label) != (edit.Action, edit.Label))
            {
                throw edit.Conflict(other);
            }

            // A deletion joins both intervals of its beat, while a label needs only one of them to stay.
            var sides = Axis.IntervalsAt(beat);
            var isLost = edit.Action == EditAction.Delete ? sides.Any(Excludes) : sides.All(Excludes);
            if (isLost)
            {
                throw edit.Conflict(excluded[sides.First(Excludes)]);
            }

            byBeat[beat] = edit;
        }
    }

    private void Add(BeatEdit edit)
    {
        if (edit.End is not null)
        {
            Fill(edit);
            return;
        }

        var nearest = Axis.Nearest(edit.Time);
        if (Axis.AreFound && Axis.AreOneBeat(edit.Time, Axis[nearest]) && !Deletes(nearest))
        {
            Done.Add(edit);
            byBeat[nearest] = byBeat.TryGetValue(nearest, out var own) ? own : edit with { Action = EditAction.Label };
            return;
        }

        if (Axis.IntervalAround(edit.Time) is not { } interval)
        {
            Excuse(edit, Unplaced, "lies in a gap or outside the series.");
            return;
        }
        foreach (var beat in (int[])[Axis.Opening(interval), Axis.Closing(interval)])
        {
            // To move a beat by a little, one deletes it and adds another.
            var isTaken = Deletes(beat)
                ? !Axis.AreFound && Math.Abs(edit.Time - Axis[beat]) < LeastSeconds
                : Axis.AreOneBeat(edit.Time, Axis[beat]);
            if (isTaken)
            {
                throw Deletes(beat)
                    ? edit.Conflict(byBeat[beat])
                    : edit.Fault(Invariant($"falls on the beat at {Axis[beat]:0.###} s."));
            }
        }

        Insert(interval, new(edit.Time, edit));
    }

    /// <summary>
    /// Cuts each long interval of a stretch into as many equal ones as the rhythm around it suggests.
    /// </summary>
    private void Fill(BeatEdit edit)
    {
        rhythm ??= new(series);
        int Parts(int interval) => (int)Math.Round(series.Intervals[interval] / rhythm.Level[interval]);
        var intervals = Require(Axis.IntervalsOf(edit), edit);
        var roomy = intervals.FindAll(interval => Parts(interval) > 1);
        if (roomy.Count == 0 && intervals.Count > 0)
        {
            Excuse(edit, Done, "meets no interval with room for a beat. With no End, it adds one at its Time.");
        }

        foreach (var interval in roomy)
        {
            var start = Axis[Axis.Opening(interval)];
            var step = (Axis[Axis.Closing(interval)] - start) / Parts(interval);
            for (var part = 1; part < Parts(interval); part++)
            {
                Insert(interval, new(start + part * step, edit));
            }
        }
    }

    private void Insert(int interval, AddedBeat beat)
    {
        if (excluded.TryGetValue(interval, out var exclusion))
        {
            throw beat.Edit.Conflict(exclusion);
        }

        if (!added.TryGetValue(interval, out var beats))
        {
            beats = [];
            added[interval] = beats;
        }

        var others = beats.FindAll(other => !ReferenceEquals(other.Edit, beat.Edit));
        if (others.Exists(other => other.Time == beat.Time && other.Edit.Label == beat.Edit.Label))
        {
            return;
        }

        // Filling an interval places all of its beats.
        bool Clashes(AddedBeat other) =>
            (other.Edit.End ?? beat.Edit.End) is not null || Axis.AreOneBeat(beat.Time, other.Time);
        if (others.Find(Clashes) is { } rival)
        {
            throw beat.Edit.Conflict(rival.Edit);
        }

        beats.Add(beat);
    }

    private List<int> Require(List<int> matches, BeatEdit edit)
    {
        if (matches.Count == 0)
        {
            var rejects = edit.Action is EditAction.Delete or EditAction.Exclude || edit.Label == 'Q';
            Excuse(
                edit,
                rejects ? Done : Unplaced,
                Invariant($"matches no beat. The nearest is at {Axis[Axis.Nearest(edit.Time)]:0.###} s.")
            );
        }

        return matches;
    }

    /// <summary>A file's beats never change, so there an edit that does not fit is a mistake.</summary>
    private void Excuse(BeatEdit edit, List<BeatEdit> list, string fault) =>
        list.Add(
            Axis.AreFound && edit.Time >= 0 && edit.Time + series.TimeZero <= series.Extent.To
                ? edit
                : throw edit.Fault(fault)
        );

    public sealed record AddedBeat(double Time, BeatEdit Edit);
}
