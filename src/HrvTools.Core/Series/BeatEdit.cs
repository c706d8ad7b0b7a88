namespace HrvTools.Series;

/// <summary>One decision of a person.</summary>
/// <param name="Place">What messages call its row, such as "line 3".</param>
/// <param name="Action">What it does.</param>
/// <param name="Time">Seconds from the series' start.</param>
/// <param name="End">Where its stretch ends, if it is about a stretch.</param>
/// <param name="Label">The WFDB symbol that Add and Label give.</param>
internal sealed record BeatEdit(string Place, EditAction Action, double Time, double? End = null, char Label = 'N')
{
    /// <summary>The interval at its time, in ms, if it comes from a list of artefacts.</summary>
    public double? Interval { get; init; }

    /// <summary>Whether it was made for the whole recording, and now meets a part of it or cleaned beats.</summary>
    public bool IsForOriginal { get; init; }

    public BeatEdit Later(double seconds) => this with { Time = Time + seconds, End = End + seconds };

    public HrvException Fault(string message) => HrvError.InvalidInput.Because($"The edit at {this} {message}");

    public HrvException Conflict(BeatEdit other) =>
        HrvError.AmbiguousInput.Because($"The edits at {other} and {this} conflict. Remove one.");

    public override string ToString() =>
        End > Time
            ? Invariant($"{Place} ({Action} from {Time:0.###} to {End:0.###} s)")
            : Invariant($"{Place} ({Action} at {Time:0.###} s)");
}
