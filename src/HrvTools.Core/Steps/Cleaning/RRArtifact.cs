using HrvTools.Numerics;
using HrvTools.Steps.Cleaning;

namespace HrvTools;

/// <summary>One artefact of a series.</summary>
public sealed class RRArtifact
{
    private readonly RRSeries series;

    internal RRArtifact(RRSeries series, int index, ArtifactKind kind, int span, double expected)
    {
        this.series = series;
        Index = index;
        Kind = kind;
        Span = span;
        Expected = expected;
    }

    /// <summary>The name of the series.</summary>
    public string Name => series.Name;

    /// <summary>The first interval that it affects, from 0.</summary>
    public int Index { get; }

    /// <summary>Where that interval ends, in seconds from the series' start.</summary>
    public double Time => series.Times[Index] - series.TimeZero;

    /// <summary>What seems to have happened.</summary>
    public ArtifactKind Kind { get; }

    /// <summary>That interval, in ms.</summary>
    public double Interval => series.Intervals[Index];

    /// <summary>The usual interval around it, in ms.</summary>
    public double Expected { get; }

    /// <summary>How many intervals it affects: two for a premature beat with its pause, or for an extra beat.</summary>
    public int Span { get; }

    /// <summary>What Edit-RRSeries does with this row.</summary>
    public EditAction Action =>
        Kind switch
        {
            _ when IsUnfillable => EditAction.Exclude,
            ArtifactKind.Extra when Span > 1 => EditAction.Delete,
            ArtifactKind.Missed when CanBeFilled => EditAction.Add,
            ArtifactKind.Ectopic when CanBeLabelled && MissingBeats(Expected) <= RepairOptions.DefaultMaxMissed =>
                EditAction.Label,
            _ => EditAction.Exclude,
        };

    /// <summary>The last beat to delete or label, or the end of the last interval to fill or exclude.</summary>
    public double End =>
        series.Times[Action is EditAction.Delete or EditAction.Label ? LastSuspect : Index + Span - 1]
        - series.TimeZero;

    /// <summary>
    /// The label that Action gives, if any. An ectopic beat keeps its own or gets Q, since intervals do not show where
    /// it arose.
    /// </summary>
    public string Label =>
        Action switch
        {
            EditAction.Label => AbnormalLabels.DefaultIfEmpty('Q').First().ToString(),
            EditAction.Add => "N",
            _ => "",
        };

    /// <summary>
    /// From 0 for a beat just past the threshold to 1 for a clear one. It says how much of the correction to apply.
    /// </summary>
    internal double Certainty { get; init; } = 1;

    /// <summary>Whether it is a dropout in a rhythm that gives no clue to the beats that were lost.</summary>
    internal bool IsUnfillable { get; init; }

    /// <summary>The interval that ends at the last beat to blame. The beat that ends a pause is not one.</summary>
    private int LastSuspect => Index + Math.Max(0, Span - 2);

    private IEnumerable<char> AbnormalLabels =>
        Enumerable
            .Range(Index, LastSuspect - Index + 1)
            .Select(series.Closing)
            .Where(beat => beat.IsAbnormal)
            .Select(beat => beat.Label)
            .Distinct();

    private bool CanBeFilled => Math.Round(Interval / Expected) is >= 2 and <= 1 + RepairOptions.DefaultMaxMissed;

    /// <summary>One label cannot stand for several, nor for an abnormal beat that lies before Time.</summary>
    private bool CanBeLabelled =>
        AbnormalLabels.Count() switch
        {
            0 => !series.Opening(Index).IsAbnormal,
            1 => true,
            _ => false,
        };

    /// <summary>How many more intervals of a usual length would fit its time than it has.</summary>
    internal double MissingBeats(double usual) =>
        Math.Round(Sample.Sum(series.Intervals.Slice(Index, Span)) / usual) - Span;

    /// <summary>The same finding, for some of its intervals.</summary>
    internal RRArtifact Over(int index, int span) =>
        new(series, index, Kind, span, Expected) { Certainty = Certainty, IsUnfillable = IsUnfillable };
}
