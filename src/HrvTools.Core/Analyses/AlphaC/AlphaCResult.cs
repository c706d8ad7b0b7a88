using HrvTools.Analyses.AlphaC;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class AlphaCResult : HrvResult
{
    internal AlphaCResult(RRSeries series, NoteList notes)
        : base(series, notes) { }

    [Index(
        "",
        "The order of differintegration that leaves the least variance. Higher means smoother and more persistent."
    )]
    public double AlphaC { get; internal init; }

    [Index("", "The sampling error of AlphaC. A 95% interval is 1.96 of these either way.")]
    public double? AlphaCStandardError { get; internal init; }

    [Index("", "AlphaC + 0.5: the Hurst exponent, if the series is monofractal.")]
    public double Hurst => AlphaC + 0.5;

    [Index("ms", "The standard deviation left at that order.")]
    public double SdfdinnMin { get; internal init; }

    [Index("", "How far the series departs from a monofractal. 0 is none.")]
    public double MonofractalMisfit { get; internal init; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers) => [AlphaCAnalysis.Curve(Series, workers)];
}
