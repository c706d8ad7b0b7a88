using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps.Editing;

/// <summary>Edits placed on the beats and intervals of a series as it came in, with no conflict among them.</summary>
internal sealed class EditPlan
{
    private const double LeastSeconds = 1e-3;

    private readonly RRSeries series;
    private readonly Dictionary<int, BeatEdit> byBeat = [];
    private readonly Dictionary<int, BeatEdit> excluded = [];

    /// <summary>By the beat that they come before.</summary>
    private readonly Dictionary<int, List<AddedBeat>> added = [];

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

        foreach (var next in added.Keys.Where(next => Axis.IntervalBefore(next) is null).ToList())
        {
            DropLoneBeats(next);
        }
    }

    public BeatAxis Axis { get; }

    /// <summary>The edits that the beat finder has made needless.</summary>
    public List<BeatEdit> Done { get; } = [];

    /// <summary>Those that label a beat which the finder has lost, or put one alone in a gap.</summary>
    public List<BeatEdit> Unplaced { get; } = [];

    public bool Excludes(int interval) => excluded.ContainsKey(interval);

    public bool Deletes(int beat) => byBeat.TryGetValue(beat, out var edit) && edit.Action == EditAction.Delete;

    public char? LabelOf(int beat) =>
        byBeat.TryGetValue(beat, out var edit) && edit.Action == EditAction.Label ? edit.Label : null;

    public IEnumerable<AddedBeat> AddedBefore(int next) =>
        added.TryGetValue(next, out var beats) ? beats.OrderBy(beat => beat.Time) : [];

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

        if (!IsWithinSeries(edit))
        {
            Excuse(edit, Unplaced, "lies outside the series.");
            return;
        }

        var next = Axis.FirstFrom(edit.Time);
        foreach (var beat in new[] { next - 1, next }.Where(Axis.Has))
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

        Insert(next, new(edit.Time, edit));
    }

    /// <summary>
    /// Cuts each long interval of a stretch into as many equal ones as the rhythm around it suggests.
    /// </summary>
    private void Fill(BeatEdit edit)
    {
        var intervals = Require(Axis.IntervalsOf(edit), edit);
        var roomy = intervals.FindAll(interval => Axis.Parts(interval) > 1);
        if (roomy.Count == 0 && intervals.Count > 0)
        {
            Excuse(edit, Done, "meets no interval with room for a beat. With no End, it adds one at its Time.");
        }

        foreach (var interval in roomy)
        {
            var start = Axis[Axis.Opening(interval)];
            var step = (Axis[Axis.Closing(interval)] - start) / Axis.Parts(interval);
            for (var part = 1; part < Axis.Parts(interval); part++)
            {
                Insert(Axis.Closing(interval), new(start + part * step, edit));
            }
        }
    }

    private void Insert(int next, AddedBeat beat)
    {
        if (ExclusionBefore(next) is { } exclusion)
        {
            throw beat.Edit.Conflict(exclusion);
        }

        if (!added.TryGetValue(next, out var beats))
        {
            beats = [];
            added[next] = beats;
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

    /// <summary>A gap is excluded if one stretch takes the intervals on both of its sides.</summary>
    private BeatEdit? ExclusionBefore(int next)
    {
        BeatEdit? Before(int beat) =>
            Axis.IntervalBefore(beat) is { } interval && Excludes(interval) ? excluded[interval] : null;
        return Axis.IntervalBefore(next) is not null ? Before(next)
            : Before(next - 1) == Before(next + 1) ? Before(next - 1)
            : null;
    }

    /// <summary>A series holds intervals, so a beat in a gap needs a neighbour.</summary>
    private void DropLoneBeats(int next)
    {
        var beats = AddedBefore(next).ToList();
        double[] times = [Axis[next - 1], .. beats.Select(beat => beat.Time), Axis[next]];
        var lone = beats
            .Where((beat, i) => Math.Min(beat.Time - times[i], times[i + 2] - beat.Time) > Axis.BridgeBefore(next))
            .ToList();
        Unplaced.AddRange(lone.Select(beat => beat.Edit));
        added[next] = [.. beats.Except(lone)];
    }

    private bool IsWithinSeries(BeatEdit edit) =>
        edit.Time >= Math.Min(0, Axis[0]) && edit.Time <= series.NominalSeconds;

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
        list.Add(edit.IsForOriginal || (Axis.AreFound && IsWithinSeries(edit)) ? edit : throw edit.Fault(fault));

    public sealed record AddedBeat(double Time, BeatEdit Edit);
}
