using HrvTools.Analyses.Recurrence;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class RecurrenceResult : HrvResult
{
    internal RecurrenceResult(RRSeries series, NoteList notes, RecurrencePlot plot)
        : base(series, notes) => Plot = plot;

    [Index("%", "The share of all pairs of stretches that match each other.")]
    public double RecurrenceRate { get; internal init; }

    [Index("%", "The share of the matches that lie on diagonal lines of two or more.")]
    public double? Determinism { get; internal init; }

    [Index("beats", "The mean length of those lines: how long two stretches stay alike.")]
    public double? MeanLine { get; internal init; }

    [Index("beats", "The length of the longest line.")]
    public int? LongestLine { get; internal init; }

    [Index("nats", "The Shannon entropy of the lines' lengths.")]
    public double? LineEntropy { get; internal init; }

    /// <summary>The number of intervals in a stretch.</summary>
    [Setting]
    public int Dimension { get; internal init; }

    /// <summary>The step between them, in beats.</summary>
    [Setting]
    public int Lag { get; internal init; }

    /// <summary>The distance within which two stretches match, in standard deviations of the series.</summary>
    [Setting(FollowsData = true)]
    public double Radius { get; internal init; }

    internal RecurrencePlot Plot { get; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers) => [Plot.ToCurve()];
}
