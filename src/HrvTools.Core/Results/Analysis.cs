namespace HrvTools;

public enum HrvGroup
{
    TimeDomain,
    Spectrum,
    Poincare,
    Entropy,
    Dfa,
    AlphaC,
    Mfdfa,
    Nonlinearity,
    Ardi,
}

internal sealed record MeasureOptions(HrvGroup[]? Include = null, HrvGroup[]? Exclude = null)
{
    public SpectrumOptions Spectrum { get; init; } = new();

    public DvvOptions Dvv { get; init; } = new();

    public Analysis[] Analyses =>
        Array.FindAll(Analysis.All, analysis => Include?.Contains(analysis.Group) != false && Exclude?.Contains(analysis.Group) != true);

    public MeasureOptions Validated()
    {
        HrvException.RequireParameter(Analyses.Length > 0, "-Include and -Exclude leave no group to measure.");
        return this;
    }
}

/// <summary>An analysis as Measure-Hrv and the report run it.</summary>
internal sealed record Analysis(HrvGroup Group, string Title, Type ResultType, Func<RRSeries, MeasureOptions, Workers, HrvResult> Run)
{
    public static Analysis[] All { get; } =
    [
        Of(HrvGroup.TimeDomain, "Time domain", (series, _, _) => TimeDomainAnalysis.Analyze(series, 1)),
        Of(HrvGroup.Spectrum, "Spectrum", (series, options, workers) => SpectrumAnalysis.Analyze(series, options.Spectrum, workers)),
        Of(HrvGroup.Poincare, "Poincaré plot", (series, _, _) => PoincareAnalysis.Analyze(series)),
        Of(HrvGroup.Entropy, "Entropy", (series, _, workers) => EntropyAnalysis.Analyze(series, new(), workers)),
        Of(HrvGroup.Dfa, "Detrended fluctuation", (series, _, workers) => DfaAnalysis.Analyze(series, new(), workers)),
        Of(HrvGroup.AlphaC, "AlphaC", (series, _, workers) => AlphaCAnalysis.Analyze(series, workers)),
        Of(HrvGroup.Mfdfa, "Multifractal analysis", (series, _, workers) => MfdfaAnalysis.Analyze(series, new(), workers)),
        Of(HrvGroup.Nonlinearity, "Nonlinearity", (series, options, workers) => NonlinearityAnalysis.Analyze(series, options.Dvv, workers)),
        Of(HrvGroup.Ardi, "ARDI", (series, _, workers) => ArdiAnalysis.Analyze(series, new(), workers)),
    ];

    public ResultColumn[] Columns { get; } = ResultColumn.Of(ResultType);

    private static Analysis Of<T>(HrvGroup group, string title, Func<RRSeries, MeasureOptions, Workers, T> run)
        where T : HrvResult => new(group, title, typeof(T), run);
}
