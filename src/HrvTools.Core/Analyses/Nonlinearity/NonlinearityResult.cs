using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class NonlinearityResult : HrvResult
{
    internal const string SeriesLine = "Series";
    internal const string MatchedLine = "MatchedEnds";
    internal const string MeanLine = "SurrogateMean";
    internal const string LowLine = "SurrogateMin";
    internal const string HighLine = "SurrogateMax";

    private readonly DvvOptions options;
    private readonly DvvCurve whole;
    private readonly DvvCurve[] curves;

    internal NonlinearityResult(RRSeries series, NoteList notes, DvvOptions options, DvvCurve whole, DvvCurve[] curves)
        : base(series, notes)
    {
        this.options = options;
        this.whole = whole;
        this.curves = curves;
    }

    [Index("", "Whether the series differs from linear surrogates by more than chance allows.")]
    public bool IsNonlinear { get; internal init; }

    [Index("", "The rank p-value of that test. It cannot fall below 1 / (surrogates + 1).")]
    public double DvvPValue { get; internal init; }

    [Index("", "How far the series' DVV curve lies from the surrogates' mean curve.")]
    public double DvvRmsError { get; internal init; }

    [Index("", "The least value of the DVV curve. Near 0 the next beat is predictable; near 1 it is not.")]
    public double MinTargetVariance { get; internal init; }

    [Index("", "The same, over radii where at least a tenth of the references count. Steadier between recordings.")]
    public double? RobustTargetVariance { get; internal init; }

    /// <summary>The length of a delay vector.</summary>
    [Setting]
    public int Dimension => options.Dimension;

    /// <summary>The beats between its elements.</summary>
    [Setting]
    public int Lag => options.Lag;

    /// <summary>The range of radii, in standard deviations of the distances.</summary>
    [Setting]
    public double Span => options.Span;

    /// <summary>The number of surrogates.</summary>
    [Setting]
    public int Surrogates => options.Surrogates;

    /// <summary>The seed of the surrogates.</summary>
    [Setting]
    public int Seed => options.Seed;

    /// <summary>The p-value at or below which the series counts as nonlinear.</summary>
    [Setting]
    public double SignificanceLevel => options.SignificanceLevel;

    /// <summary>Whether the test took the series as it is, and did not match its ends.</summary>
    [Setting]
    public bool KeepEnds => options.KeepsEnds;

    /// <summary>The line that was compared with the surrogates.</summary>
    internal string TestedLine => KeepEnds ? SeriesLine : MatchedLine;

    internal override IEnumerable<HrvCurve> Curves(Workers workers)
    {
        var radii = options.StandardisedRadii();
        double[] Across(Func<double[], double> summary) =>
            Sample.Of(radii.Length, radius =>
                curves.Skip(1).All(curve => curve.Sets[radius] > 0)
                    ? summary([.. curves.Skip(1).Select(curve => curve.Variance[radius])])
                    : double.NaN
            );
        var mean = Across(Enumerable.Average);
        return
        [
            new(CurveKind.Dvv, SeriesLine, radii, whole.Variance),
            new(CurveKind.Dvv, MeanLine, radii, mean),
            new(CurveKind.Dvv, LowLine, radii, Across(Enumerable.Min)),
            new(CurveKind.Dvv, HighLine, radii, Across(Enumerable.Max)),
            new(CurveKind.DvvScatter, SeriesLine, curves[0].Variance, mean),
            .. KeepEnds ? [] : new HrvCurve[] { new(CurveKind.Dvv, MatchedLine, radii, curves[0].Variance) },
        ];
    }
}
