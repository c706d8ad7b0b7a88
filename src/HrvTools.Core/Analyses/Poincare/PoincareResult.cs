using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class PoincareResult : HrvResult
{
    internal PoincareResult(RRSeries series, NoteList notes)
        : base(series, notes) { }

    [Index("ms", "The width of the Poincaré cloud: beat-to-beat variability.")]
    public double Sd1 { get; internal set; }

    [Index("ms", "Its length: slower variability.")]
    public double Sd2 { get; internal set; }

    [Index("", "Its width over its length.")]
    public double? Sd1Sd2 { get; internal set; }

    [Index("%", "The share of the squared beat-to-beat change that comes from slowing down. 50 is symmetric.")]
    public double? GuzikIndex { get; internal set; }

    [Index("%", "The share of changes that are speed-ups. 50 is symmetric.")]
    public double? PortaIndex { get; internal set; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers)
    {
        var (earlier, later) = Series.SuccessivePairs();
        double x = Sample.Mean(earlier);
        double y = Sample.Mean(later);
        double[] along = Sample.Of(73, i => Sd2 * Math.Cos(i * Math.PI / 36) / Math.Sqrt(2));
        double[] across = Sample.Of(73, i => Sd1 * Math.Sin(i * Math.PI / 36) / Math.Sqrt(2));
        return
        [
            new(CurveKind.Poincare, "Pairs", earlier, later),
            new(
                CurveKind.Poincare,
                "Ellipse",
                Sample.Of(73, i => x + along[i] - across[i]),
                Sample.Of(73, i => y + along[i] + across[i])
            ),
        ];
    }
}
