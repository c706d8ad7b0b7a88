using HrvTools.Analyses.AlphaC;
using HrvTools.Analyses.Ardi;
using HrvTools.Analyses.Attractor;
using HrvTools.Analyses.Breathing;
using HrvTools.Analyses.Dfa;
using HrvTools.Analyses.Entropy;
using HrvTools.Analyses.Fractal;
using HrvTools.Analyses.Mfdfa;
using HrvTools.Analyses.Nonlinearity;
using HrvTools.Analyses.Poincare;
using HrvTools.Analyses.Recurrence;
using HrvTools.Analyses.Spectrum;
using HrvTools.Analyses.Threshold;
using HrvTools.Analyses.TimeDomain;
using HrvTools.Analyses.Turbulence;
using HrvTools.Series.Results;
using HrvTools.Studies.Embedding;

namespace HrvTools.Studies;

/// <summary>An analysis as Measure-Hrv, the report, the charts and Tab completion know it.</summary>
/// <param name="Group">Its name in -Include and -Exclude.</param>
/// <param name="Title">Its heading in a report.</param>
/// <param name="Defaults">The options that it runs with unless others are given.</param>
/// <param name="Headline">The index that a chart over time follows by default.</param>
/// <param name="ResultType">The result, whose attributes name its columns.</param>
/// <param name="Charts">Its charts, the natural one first.</param>
/// <param name="IsDefault">Whether Measure-Hrv and the report run it when -Include is not given.</param>
internal sealed record Analysis(
    HrvGroup Group,
    string Title,
    AnalysisOptions Defaults,
    string Headline,
    Type ResultType,
    AnalysisChart[] Charts,
    bool IsDefault
)
{
    public static Analysis[] All { get; } =
    [
        Of<TimeDomainResult>(
            HrvGroup.TimeDomain,
            "Time domain",
            new TimeDomainOptions(),
            nameof(TimeDomainResult.Rmssd),
            [new(ChartKind.Histogram)]
        ),
        Of<SpectrumResult>(
            HrvGroup.Spectrum,
            "Spectrum",
            new SpectrumOptions(),
            nameof(SpectrumResult.Hf),
            [new(ChartKind.Spectrum), new(ChartKind.LogSpectrum), new(ChartKind.Spectrogram)]
        ),
        Of<PoincareResult>(
            HrvGroup.Poincare,
            "Poincaré plot",
            new PoincareOptions(),
            nameof(PoincareResult.Sd1),
            [new(ChartKind.Poincare)]
        ),
        Of<EntropyResult>(
            HrvGroup.Entropy,
            "Entropy",
            new EntropyOptions(),
            nameof(EntropyResult.SampEn),
            [
                new(
                    ChartKind.MultiscaleEntropy,
                    new(
                        CurveKind.MultiscaleEntropy,
                        "Multiscale entropy",
                        "Scale (beats)",
                        "Sample entropy",
                        HasWholeX: true
                    )
                ),
            ]
        ),
        Of<DfaResult>(
            HrvGroup.Dfa,
            "Detrended fluctuation",
            new DfaOptions(),
            nameof(DfaResult.DfaAlpha1),
            [new(ChartKind.Dfa)]
        ),
        Of<AlphaCResult>(
            HrvGroup.AlphaC,
            "AlphaC",
            new AlphaCOptions(),
            nameof(AlphaCResult.AlphaC),
            [new(ChartKind.Sdfdinn)]
        ),
        Of<FractalResult>(
            HrvGroup.Fractal,
            "Fractal background",
            new FractalOptions(),
            nameof(FractalResult.FractalOrder),
            [new(ChartKind.Fractal)],
            isDefault: false
        ),
        Of<MfdfaResult>(
            HrvGroup.Mfdfa,
            "Multifractal analysis",
            new MfdfaOptions(),
            nameof(MfdfaResult.HolderPeak),
            [
                new(
                    ChartKind.Singularity,
                    new(CurveKind.Singularity, "Singularity spectrum", "Hölder exponent α", "f(α)")
                ),
                new(ChartKind.Fluctuation),
                new(ChartKind.Hq, new(CurveKind.Hq, "Generalised Hurst exponent", "Moment q", "h(q)")),
                new(ChartKind.Tau, new(CurveKind.Tau, "Mass exponent", "Moment q", "τ(q)")),
                new(ChartKind.Multiscale),
            ]
        ),
        Of<NonlinearityResult>(
            HrvGroup.Nonlinearity,
            "Nonlinearity",
            new DvvOptions(),
            nameof(NonlinearityResult.DvvRmsError),
            [new(ChartKind.Dvv), new(ChartKind.DvvScatter)]
        ),
        Of<ArdiResult>(HrvGroup.Ardi, "ARDI", new ArdiOptions(), nameof(ArdiResult.Ardi), [new(ChartKind.ArdiOrder)]),
        Of<ThresholdResult>(
            HrvGroup.Threshold,
            "Ramp test",
            new ThresholdOptions(),
            nameof(ThresholdResult.AerobicHR),
            [new(ChartKind.Threshold)],
            isDefault: false
        ),
        Of<BreathingResult>(
            HrvGroup.Breathing,
            "Breathing",
            new BreathingOptions(),
            nameof(BreathingResult.BreathingRate),
            [new(ChartKind.Breathing)],
            isDefault: false
        ),
        Of<TurbulenceResult>(
            HrvGroup.Turbulence,
            "Heart rate turbulence",
            new TurbulenceOptions(),
            nameof(TurbulenceResult.TurbulenceSlope),
            [new(ChartKind.Turbulence)],
            isDefault: false
        ),
        Of<RecurrenceResult>(
            HrvGroup.Recurrence,
            "Recurrence",
            new RecurrenceOptions(),
            nameof(RecurrenceResult.Determinism),
            [new(ChartKind.Recurrence)],
            isDefault: false
        ),
        Of<AttractorResult>(
            HrvGroup.Attractor,
            "Attractor",
            new AttractorOptions(),
            nameof(AttractorResult.CorrelationDimension),
            [new(ChartKind.CorrelationSum), new(ChartKind.Divergence)],
            isDefault: false
        ),
        Of<EmbeddingResult>(
            HrvGroup.Embedding,
            "Embedding",
            new EmbeddingOptions(),
            nameof(EmbeddingResult.Dimension),
            [
                new(
                    ChartKind.FalseNeighbours,
                    new(
                        CurveKind.FalseNeighbours,
                        "False nearest neighbours",
                        "Dimension",
                        "False (%)",
                        HasWholeX: true
                    )
                ),
                new(
                    ChartKind.MutualInformation,
                    new(CurveKind.MutualInformation, "Mutual information", "Lag (beats)", "Bits", HasWholeX: true)
                ),
            ],
            isDefault: false
        ),
    ];

    public ResultColumn[] Columns { get; } = ResultColumn.Of(ResultType);

    public IEnumerable<ResultColumn> Indices => Columns.Where(column => column.Index is not null);

    public static IEnumerable<ResultColumn> AllIndices => All.SelectMany(analysis => analysis.Indices);

    public static Analysis? WithResult(Type? resultType) =>
        Array.Find(All, analysis => analysis.ResultType == resultType);

    public static Analysis? WithChart(ChartKind kind) =>
        Array.Find(All, analysis => analysis.Charts.Any(chart => chart.Kind == kind));

    public static ResultColumn? FindIndex(string name) =>
        AllIndices.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static Analysis Owner(string index) => WithResult(FindIndex(index)!.Property.DeclaringType)!;

    /// <summary>Each index once, as its column spells it.</summary>
    public static string[] Spelled(string[] indices) =>
        [
            .. indices
                .Select(index =>
                    FindIndex(index)?.Name
                    ?? throw HrvError.PropertyNotFound.Because(
                        $"'{index}' is no index. Press Tab after -Property to see them."
                    )
                )
                .Distinct(),
        ];

    /// <summary>A column's name in Measure-Hrv, where a setting bears its group's name.</summary>
    public string MeasureName(ResultColumn column) => column.Index is null ? Group + column.Name : column.Name;

    private static Analysis Of<TResult>(
        HrvGroup group,
        string title,
        AnalysisOptions defaults,
        string headline,
        AnalysisChart[] charts,
        bool isDefault = true
    )
        where TResult : HrvResult => new(group, title, defaults, headline, typeof(TResult), charts, isDefault);
}
