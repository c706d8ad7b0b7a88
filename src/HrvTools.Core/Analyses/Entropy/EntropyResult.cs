using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class EntropyResult : HrvResult
{
    private readonly double[] byScale;

    internal EntropyResult(RRSeries series, NoteList notes, double[] byScale)
        : base(series, notes) => this.byScale = byScale;

    [Index("", "Sample entropy: how rarely similar stretches stay similar for one more beat. Higher is less regular.")]
    public double? SampEn { get; internal set; }

    [Index("", "Approximate entropy: the older form, biased low on short series.")]
    public double ApEn { get; internal set; }

    [Index("", "The sum of sample entropy over coarser and coarser scales: complexity.")]
    public double? MultiscaleIndex { get; internal set; }

    /// <summary>The length of the stretches compared.</summary>
    [Setting]
    public int Dimension { get; internal init; }

    /// <summary>How far values may differ and match, in standard deviations.</summary>
    [Setting]
    public double Tolerance { get; internal init; }

    /// <summary>The coarsest scale, in beats.</summary>
    [Setting]
    public int MaxScale { get; internal init; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        [new(CurveKind.MultiscaleEntropy, "SampEn", Sample.Of(byScale.Length, i => i + 1), byScale)];
}
