using HrvTools.Analyses.Mfdfa;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class MfdfaResult : HrvResult
{
    private readonly double[] qs;

    internal MfdfaResult(RRSeries series, NoteList notes, double[] qs, int[] scales, ScalingLine[] lines)
        : base(series, notes)
    {
        this.qs = qs;
        Scales = Array.ConvertAll(scales, scale => (double)scale);
        Lines = lines;
    }

    [Index("", "h(2), the ordinary scaling exponent: 0.5 for white noise, 1 for 1/f noise.")]
    public double H2 { get; internal init; }

    [Index("", "The most common local smoothness: the peak of the singularity spectrum.")]
    public double HolderPeak { get; internal init; }

    [Index("", "The width of the singularity spectrum. Wider means more multifractal.")]
    public double? HolderWidth { get; internal init; }

    [Index("", "The lean of that spectrum. Positive when small fluctuations widen it, negative when large ones do.")]
    public double? HolderAsymmetry { get; internal init; }

    [Index("", "R squared of the worst log-log fit. Well below 1, the exponents depend on the scales chosen.")]
    public double MinRSquared { get; internal init; }

    [Index("", "Boxes with no fluctuation, left out for q at or below 0.")]
    public int FlatBoxes { get; internal init; }

    [Index("", "The maximum of f(alpha). Above 1, the spectrum shows a poor model and not a finding.")]
    public double MaxF { get; internal init; }

    /// <summary>The moments, in words: a spreadsheet would take a leading minus for a formula.</summary>
    [Setting]
    public string Q =>
        qs.Length > 2 && Sample.IsConstant(Sample.Steps(qs))
            ? Invariant($"from {qs[0]:G10} to {qs[^1]:G10} by {qs[1] - qs[0]:G10}")
            : "each of " + string.Join(" ", qs.Select(Portable.RoundTrip));

    /// <summary>The order of the detrending polynomial.</summary>
    [Setting]
    public int Order { get; internal init; }

    /// <summary>The smallest box, in beats.</summary>
    [Setting]
    public int MinScale => (int)Scales[0];

    /// <summary>The largest box, in beats.</summary>
    [Setting(FollowsData = true)]
    public int MaxScale => (int)Scales[^1];

    /// <summary>The number of distinct scales.</summary>
    [Setting(FollowsData = true)]
    public int ScaleCount => Scales.Length;

    internal double[] Scales { get; }

    internal ScalingLine[] Lines { get; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers)
    {
        double[] Each(Func<ScalingLine, double> value) => [.. Lines.Select(value)];
        return
        [
            .. Lines.Select(line => new HrvCurve(
                CurveKind.Fluctuation,
                line.Name,
                Scales,
                Array.ConvertAll(line.LogFluctuation, Math.Exp)
            )),
            new(CurveKind.Hq, "h(q)", qs, Each(line => line.Fit.Slope)),
            new(CurveKind.Tau, "tau(q)", qs, Each(line => line.Q * line.Fit.Slope - 1)),
            new(CurveKind.Singularity, "f(alpha)", Each(line => line.Holder), Each(line => line.Dimension)),
        ];
    }
}
