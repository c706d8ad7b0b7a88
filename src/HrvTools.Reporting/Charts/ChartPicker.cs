namespace HrvTools.Reporting;

internal sealed record ChartOptions(ChartKind Kind = ChartKind.Auto, string? ColorBy = null, string? Property = null, string? Title = null)
{
    /// <summary>Whether the title of a lone input's chart says whose it is. A report's heading already does.</summary>
    public bool NamesInput { get; init; } = true;
}

/// <summary>Finds the chart for some series, results or comparisons, and runs an analysis that the chart needs and the input lacks.</summary>
internal sealed class ChartPicker(List<object> inputs, ChartOptions options, WarningList warnings, Workers workers)
{
    /// <summary>Each analysis's charts, the natural one first, and the index that it follows over time.</summary>
    private static readonly Dictionary<Type, (ChartKind[] Kinds, string Index)> ByResult = new()
    {
        [typeof(TimeDomainResult)] = ([ChartKind.Histogram], nameof(TimeDomainResult.Rmssd)),
        [typeof(SpectrumResult)] = ([ChartKind.Spectrum, ChartKind.LogSpectrum], nameof(SpectrumResult.Hf)),
        [typeof(PoincareResult)] = ([ChartKind.Poincare], nameof(PoincareResult.Sd1)),
        [typeof(EntropyResult)] = ([ChartKind.MultiscaleEntropy], nameof(EntropyResult.SampEn)),
        [typeof(DfaResult)] = ([ChartKind.Dfa], nameof(DfaResult.DfaAlpha1)),
        [typeof(AlphaCResult)] = ([ChartKind.Sdfdinn], nameof(AlphaCResult.AlphaC)),
        [typeof(MfdfaResult)] = (
            [ChartKind.Singularity, ChartKind.Fluctuation, ChartKind.Hq, ChartKind.Tau],
            nameof(MfdfaResult.HolderPeak)
        ),
        [typeof(NonlinearityResult)] = ([ChartKind.Dvv, ChartKind.DvvScatter], nameof(NonlinearityResult.DvvRmsError)),
        [typeof(ArdiResult)] = ([ChartKind.ArdiOrder], nameof(ArdiResult.Ardi)),
    };

    public static ChartKind[] KindsOf(Type result) => ByResult.TryGetValue(result, out var charts) ? charts.Kinds : [ChartKind.Tachogram];

    public static RRSeries SeriesOf(object input) => input as RRSeries ?? ((HrvResult)input).Series;

    public List<Chart> Draw()
    {
        var kind = options.Kind == ChartKind.Auto ? NaturalKind() : options.Kind;
        var ofComparisons = kind is ChartKind.BoxPlot or ChartKind.Change;
        if (inputs.Exists(input => input is HrvComparison != ofComparisons))
        {
            throw new HrvException(
                HrvError.ChartNotAvailable,
                $"The rows of Compare-Hrv make the charts BoxPlot and Change, and nothing else does. This input cannot make {kind}."
            );
        }

        var charts = ofComparisons ? DrawComparisons(kind) : [kind == ChartKind.Trend ? DrawTrend() : DrawOne(kind)];
        if (charts.Count == 0 || charts.Exists(chart => chart.IsEmpty))
        {
            throw new HrvException(
                HrvError.ChartNotAvailable,
                $"The {kind} chart would be empty. {inputs.OfType<HrvResult>().FirstOrDefault()?.Notes}".Trim()
            );
        }

        charts[0].Title = options.Title
            ?? (
                options.NamesInput && inputs is [RRSeries or HrvResult] && kind != ChartKind.Trend
                    ? $"{charts[0].Title}: {SeriesOf(inputs[0]).Name}"
                    : charts[0].Title
            );
        return charts;
    }

    private ChartKind NaturalKind() =>
        inputs[0] is HrvComparison ? ChartKind.BoxPlot
        : options.Property is not null
        || (inputs.Count > 1 && inputs.TrueForAll(input => input is HrvResult result && result.Series.Tags.Contains(TagSet.WindowStart)))
            ? ChartKind.Trend
        : inputs.TrueForAll(input => input.GetType() == inputs[0].GetType()) ? KindsOf(inputs[0].GetType())[0]
        : throw new HrvException(
            HrvError.ChartNotAvailable,
            "The inputs are of different kinds, which have no chart in common. Choose one with -Kind."
        );

    private List<Chart> DrawComparisons(ChartKind kind) =>
        [
            .. inputs
                .Cast<HrvComparison>()
                .GroupBy(row => (row.Property, row.Options))
                .Where(rows => options.Property?.Equals(rows.Key.Property, StringComparison.OrdinalIgnoreCase) != false)
                .Select(rows => kind == ChartKind.BoxPlot ? StudyCharts.BoxPlot([.. rows]) : StudyCharts.Change([.. rows])),
        ];

    private Chart DrawTrend()
    {
        var analysed = inputs[0] is MeasureResult measured ? measured.Parts[0].Analysis.ResultType : inputs[0].GetType();
        var property = options.Property ?? (ByResult.TryGetValue(analysed, out var charts) ? charts.Index : nameof(TimeDomainResult.Rmssd));
        var group = Array
            .Find(Analysis.All, analysis => analysis.ResultType == ResultColumn.FindIndex(property)?.Property.DeclaringType)
            ?.Group
            ?? HrvGroup.TimeDomain;
        return StudyCharts.Trend(
            inputs.ConvertAll(input => input as HrvResult ?? MeasureResult.Of((RRSeries)input, new([group]), workers)),
            property,
            options.ColorBy,
            warnings
        );
    }

    private Chart DrawOne(ChartKind kind)
    {
        if (
            inputs.Select(input => SeriesOf(input).UnitName).Distinct().Count() > 1
            && kind is ChartKind.Tachogram or ChartKind.Histogram or ChartKind.Sdfdinn or ChartKind.Fluctuation or ChartKind.Dfa
        )
        {
            throw new HrvException(HrvError.ChartNotAvailable, "The inputs have different units, and cannot share an axis.");
        }

        List<Layer<RRSeries>> Series() => Layers.Of(inputs.ConvertAll(SeriesOf), series => series, options.ColorBy, warnings);
        return kind switch
        {
            ChartKind.Tachogram => SeriesCharts.Tachogram(Series(), workers),
            ChartKind.Kpss => SeriesCharts.Kpss(Series()),
            ChartKind.Histogram => SeriesCharts.Histogram(Series()),
            ChartKind.Sdfdinn => MethodCharts.Sdfdinn(Results<AlphaCResult>(), workers),
            ChartKind.Fluctuation => MethodCharts.Fluctuation(Results<MfdfaResult>()),
            ChartKind.Hq => MethodCharts.Simple(
                new("Generalised Hurst exponent", "Moment q", "h(q)"),
                CurveKind.Hq,
                Results<MfdfaResult>(),
                workers
            ),
            ChartKind.Tau => MethodCharts.Simple(new("Mass exponent", "Moment q", "τ(q)"), CurveKind.Tau, Results<MfdfaResult>(), workers),
            ChartKind.Singularity => MethodCharts.Simple(
                new("Singularity spectrum", "Hölder exponent α", "f(α)"),
                CurveKind.Singularity,
                Results<MfdfaResult>(),
                workers
            ),
            ChartKind.Dvv => MethodCharts.Dvv(Results<NonlinearityResult>(), workers),
            ChartKind.DvvScatter => MethodCharts.DvvScatter(Results<NonlinearityResult>(), workers),
            ChartKind.ArdiOrder => MethodCharts.ArdiOrder(Results<ArdiResult>(), workers),
            ChartKind.Spectrum => StandardCharts.Spectrum(Results<SpectrumResult>(), workers),
            ChartKind.LogSpectrum => StandardCharts.LogSpectrum(Results<SpectrumResult>(), workers),
            ChartKind.Poincare => StandardCharts.Poincare(Results<PoincareResult>(), workers),
            ChartKind.Dfa => StandardCharts.Dfa(Results<DfaResult>()),
            _ => MethodCharts.Simple(
                new("Multiscale entropy", "Scale (beats)", "Sample entropy") { X = { MinimumMajorStep = 1 } },
                CurveKind.MultiscaleEntropy,
                Results<EntropyResult>(),
                workers
            ),
        };
    }

    private List<Layer<T>> Results<T>()
        where T : HrvResult
    {
        var analysis = Array.Find(Analysis.All, analysis => analysis.ResultType == typeof(T))!;
        var results = inputs
            .ConvertAll(input =>
                input as T ?? (input as MeasureResult)?.GetResults().OfType<T>().FirstOrDefault() ?? Analyse(analysis, SeriesOf(input))
            )
            .OfType<T>()
            .ToList();
        return results.Count > 0
            ? Layers.Of(results, result => result.Series, options.ColorBy, warnings)
            : throw new HrvException(HrvError.ChartNotAvailable, $"No input can be analysed. {warnings[0].Message}");
    }

    private HrvResult? Analyse(Analysis analysis, RRSeries series)
    {
        try
        {
            var result = analysis.Run(series, new(), workers);
            warnings.AddRange(result.Warnings.Select(warning => warning with { Message = $"{series.Name}: {warning.Message}" }));
            return result;
        }
        catch (HrvException refusal)
        {
            warnings.Add(series.Name, $"{series.Name} is left out. {refusal.Message}");
            return null;
        }
    }
}
