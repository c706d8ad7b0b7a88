using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Mfdfa;

internal sealed record MfdfaOptions : AnalysisOptions
{
    public const int DefaultOrder = 1;
    public const int DefaultMinScale = 16;
    public const int DefaultScaleCount = 20;

    public double[] Q { get; init; } = Sample.Of(21, i => (i - 10) / 2.0);

    public int Order { get; init; } = DefaultOrder;

    public int MinScale { get; init; } = DefaultMinScale;

    /// <summary>Null for a quarter of the series.</summary>
    public int? MaxScale { get; init; }

    public int ScaleCount { get; init; } = DefaultScaleCount;

    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        MfdfaAnalysis.Analyze(series, this, workers);

    public MfdfaOptions Validated()
    {
        HrvException.RequireParameter(
            Q.Length > 0 && Q.All(q => Math.Abs(q) <= 100),
            "-Q takes numbers from -100 to 100."
        );
        HrvException.RequireParameter(
            MinScale >= Order + 2,
            $"-MinScale must be at least {Order + 2}: a polynomial of order {Order} fits a smaller box exactly."
        );
        HrvException.RequireParameter(
            MaxScale is null || MaxScale >= MinScale + 2,
            "-MaxScale must exceed -MinScale by at least 2, to leave three scales for a fit."
        );

        // Stepping by 0.1 in a script gives 1e-16 for 0, and dividing by that q would give noise.
        return this with
        {
            Q = [.. Q.Select(q => Math.Abs(q) < 1e-7 ? 0 : q).Distinct().OrderBy(q => q)],
        };
    }

    public int[] Scales(int beats)
    {
        var ratio = (double)(MaxScale ?? beats / 4) / MinScale;
        return
        [
            .. Enumerable
                .Range(0, ScaleCount)
                .Select(i => (int)Math.Floor(MinScale * Math.Pow(ratio, i / (ScaleCount - 1.0)) + 0.5))
                .Distinct(),
        ];
    }
}
