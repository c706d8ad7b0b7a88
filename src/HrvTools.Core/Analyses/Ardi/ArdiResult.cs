using HrvTools.Analyses.Ardi;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class ArdiResult : HrvResult
{
    private readonly ArdiOptions options;
    private readonly double[] orders;

    internal ArdiResult(RRSeries series, NoteList notes, ArdiOptions options, double[] orders)
        : base(series, notes)
    {
        this.options = options;
        this.orders = orders;
    }

    [Index("", "The share of segments that are best predicted from a long past, from 0 to 1.")]
    public double Ardi { get; internal init; }

    [Index("", "The segments that ARDI rests on. It moves in steps of one over this number.")]
    public int Segments { get; internal init; }

    [Index("beats", "The median length of the past that predicts a segment best.")]
    public double MedianOrder { get; internal init; }

    [Index("", "Segments left out because they are constant.")]
    public int ConstantSegments => orders.Length - Segments;

    /// <summary>The beats in a segment.</summary>
    [Setting]
    public int SegmentLength => options.SegmentLength;

    /// <summary>The highest order tried.</summary>
    [Setting]
    public int MaxOrder => options.MaxOrder;

    /// <summary>The order from which a segment counts as high.</summary>
    [Setting]
    public int Threshold => options.Threshold;

    /// <summary>
    /// The bandwidths tried: their range if they are evenly spaced in the logarithm, otherwise each one.
    /// </summary>
    [Setting]
    public string Bandwidth =>
        options.Bandwidths is { Length: > 2 } all
        && Sample.IsConstant(Sample.Steps(Array.ConvertAll(all, h => Math.Log(h))))
            ? Invariant($"{all.Length} log-spaced from {all[^1]:G6} to {all[0]:G6}")
            : "each of " + string.Join(" ", options.Bandwidths.Select(Portable.RoundTrip));

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        [new(CurveKind.ArdiOrder, "Order", Sample.Of(orders.Length, i => i + 1), orders)];
}
