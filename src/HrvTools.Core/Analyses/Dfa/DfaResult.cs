using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class DfaResult : HrvResult
{
    internal DfaResult(RRSeries series, NoteList notes)
        : base(series, notes) { }

    [Index("", "The scaling exponent over a few beats: 0.5 is uncorrelated, 1 is 1/f, 1.5 is a random walk.")]
    public double? DfaAlpha1 => Short.Fit?.Slope;

    [Index("", "The same over tens of beats.")]
    public double? DfaAlpha2 => Long.Fit?.Slope;

    [Index("", "How straight the first fit is.")]
    public double? DfaAlpha1RSquared => Short.Fit?.RSquared;

    [Index("", "How straight the second fit is.")]
    public double? DfaAlpha2RSquared => Long.Fit?.RSquared;

    /// <summary>The scales of DfaAlpha1, in beats.</summary>
    [Setting]
    public string ShortRange => Invariant($"{Short.From} to {Short.To}");

    /// <summary>The scales of DfaAlpha2, in beats.</summary>
    [Setting]
    public string LongRange => Invariant($"{Long.From} to {Long.To}");

    /// <summary>Whether a box started at every beat.</summary>
    [Setting]
    public bool Overlap { get; internal init; }

    internal DfaRange Short { get; init; } = new(0, 0, [], [], null);

    internal DfaRange Long { get; init; } = new(0, 0, [], [], null);

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        [
            new(CurveKind.Dfa, "Short", Short.Scales, Short.Fluctuations),
            new(CurveKind.Dfa, "Long", Long.Scales, Long.Fluctuations),
        ];
}
