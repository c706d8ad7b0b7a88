using HrvTools.Analyses.Mfdfa;
using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Rows;

namespace HrvTools.Reporting.Charts;

internal sealed record ChartOptions(
    ChartKind Kind = ChartKind.Auto,
    string? ColorBy = null,
    string? Property = null,
    string? Title = null
)
{
    /// <summary>Whether the title of a lone input's chart says whose it is. A report's heading already does.</summary>
    public bool NamesInput { get; init; } = true;

    /// <summary>Where a strip begins, in seconds from the first sample.</summary>
    public double? Start { get; init; }

    /// <summary>How long a strip lasts.</summary>
    public double? Seconds { get; init; }

    public bool ShowsPValues { get; init; }

    /// <summary>Whether each group of ColorBy is one mean curve with its band.</summary>
    public bool ShowsMeans { get; init; }

    /// <summary>
    /// Whether a tachogram shows just what Quality judged: the series alone, and the artefacts left in it.
    /// </summary>
    public bool ShowsAssessment { get; init; }
}

/// <summary>
/// Finds the chart for some series, results or comparisons, and runs an analysis that the chart needs and the input
/// lacks.
/// </summary>
internal sealed class ChartPicker(List<object> inputs, ChartOptions options, NoteList notes, Workers workers)
{
    private readonly Dictionary<Analysis, List<HrvResult>> analysed = [];

    public static ChartKind[] KindsOf(Type input) =>
        Analysis.WithResult(input)?.Charts.Select(chart => chart.Kind).ToArray() ?? [ChartKind.Tachogram];

    public static RRSeries SeriesOf(object input) => input as RRSeries ?? ((HrvResult)input).Series;

    public List<Chart> Draw()
    {
        if (inputs.Exists(input => input is IStatistic) || StatisticCharts.Kinds.Contains(options.Kind))
        {
            return StatisticCharts.Draw(inputs, options);
        }

        if (options.ShowsPValues)
        {
            throw PValueMarks.NoRoom();
        }

        var kind = options.Kind == ChartKind.Auto ? NaturalKind() : options.Kind;
        if (options.ShowsMeans && kind != ChartKind.Trend && CurveOf(kind) is null)
        {
            throw HrvError.ChartNotAvailable.Because($"-GroupMean averages curves, and the {kind} chart is none.");
        }

        if (kind == ChartKind.Strip)
        {
            return DrawStrips();
        }

        if (inputs.Exists(input => input is HrvSignal))
        {
            throw HrvError.ChartNotAvailable.Because(
                $"A waveform makes a Strip. For the {kind} chart, pipe it through Find-HeartBeat first."
            );
        }

        var charts = kind switch
        {
            ChartKind.Trend => TrendChart.Draw(inputs, options, notes, workers),
            ChartKind.Spectrogram => SpectrogramChart.Draw(Results<SpectrumResult>(), workers),
            _ when options.ShowsMeans => [DrawMeans(kind)],
            _ => [DrawOne(kind)],
        };
        if (charts.Count == 0 || charts.Exists(chart => chart.IsEmpty))
        {
            var notesOfFirst = inputs.OfType<HrvResult>().Take(1).SelectMany(result => Note.Summed(result.OwnNotes));
            var reasons = string.Concat(notesOfFirst.Select(note => " " + note.Message));
            throw HrvError.ChartNotAvailable.Because($"The {kind} chart would be empty.{reasons}");
        }

        var namesInput = options.NamesInput && inputs is [RRSeries or HrvResult] && kind != ChartKind.Trend;
        var ownTitle = namesInput ? $"{charts[0].Title}: {SeriesOf(inputs[0]).Name}" : charts[0].Title;
        charts[0].Title = options.Title ?? ownTitle;
        return charts;
    }

    /// <summary>The curve that a chart shows, if it is one that can be averaged.</summary>
    private static CurveKind? CurveOf(ChartKind kind) =>
        kind switch
        {
            ChartKind.Histogram
            or ChartKind.Poincare
            or ChartKind.Recurrence
            or ChartKind.Spectrogram
            or ChartKind.DvvScatter => null,
            ChartKind.LogSpectrum => CurveKind.Spectrum,
            _ => Enum.TryParse(kind.ToString(), out CurveKind same) ? same : null,
        };

    private Chart DrawMeans(ChartKind kind)
    {
        var (chart, curve) = (DrawOne(kind), CurveOf(kind));
        IEnumerable<HrvCurve> Lines(HrvResult result) =>
            (kind, result) switch
            {
                (ChartKind.Multiscale, MfdfaResult own) => [FractalCharts.Central(own)],
                (ChartKind.Fluctuation, MfdfaResult own) => [own.GetCurves()[own.Lines.Length / 2]],
                _ => result.Curves(workers).Where(line => line.Curve == curve).Take(kind == ChartKind.Dfa ? 2 : 1),
            };
        var members = Analysis.WithChart(kind) is { } analysis
            ? Results<HrvResult>(analysis)
                .Select(layer => (layer.Value.Series, Lines: Lines(layer.Value), layer.Pen, layer.Label))
            : Series()
                .Select(layer =>
                    (
                        Series: layer.Value,
                        Lines: HrvCurve.Of(layer.Value).Where(line => line.Curve == curve),
                        layer.Pen,
                        layer.Label
                    )
                );
        if (kind is ChartKind.Multiscale or ChartKind.Fluctuation)
        {
            chart.Title = members.SelectMany(member => member.Lines).Select(line => line.Line).Distinct().ToList()
                is [var q]
                ? $"{(kind == ChartKind.Multiscale ? "Exponent" : "Fluctuation")} against the scale, {q}"
                : throw HrvError.ChartNotAvailable.Because("The curves have different -Q, and cannot be averaged.");
        }

        chart.Title = kind == ChartKind.Fractal ? "Fitted spectrum, with its peaks" : chart.Title;
        new GroupMeans(chart, notes).Draw(
            from member in members
            from line in member.Lines
            let seconds = line.X.Select(x => x / chart.SecondsPerX).ToArray()
            select new Layer<MemberCurve>(
                new(member.Series.Source, kind == ChartKind.Dfa ? line.Line : "", seconds, line.Y),
                member.Pen,
                member.Label
            ),
            pairsByIndex: kind == ChartKind.Singularity
        );
        return chart;
    }

    private List<Layer<RRSeries>> Series() =>
        Layers.Of(inputs.ConvertAll(SeriesOf), series => series, options.ColorBy, notes);

    /// <summary>A panel for each input.</summary>
    private List<Chart> DrawStrips()
    {
        if ((options.ColorBy ?? options.Property) is not null)
        {
            throw HrvError.ChartNotAvailable.Because("-ColorBy and -Property have no effect on a Strip.");
        }

        var charts = inputs.ConvertAll(input =>
        {
            var series = input is RRSeries or HrvResult ? SeriesOf(input) : null;
            var signal =
                input as HrvSignal
                ?? series?.Source.Waveform
                ?? throw HrvError.ChartNotAvailable.Because(
                    $"A Strip, which -Start and -Duration ask for, needs a waveform or the beats found in one. "
                        + $"{input} has none. For part of another chart, use Select-RRSeries first."
                );
            var chart = StripChart.Draw(signal, series, options.Start, options.Seconds, workers);
            chart.Title += options.NamesInput ? $": {series?.Name ?? signal.Name}" : "";
            return chart;
        });
        charts[0].Title = options.Title ?? charts[0].Title;
        return charts;
    }

    private ChartKind NaturalKind()
    {
        if ((options.Start ?? options.Seconds) is not null || inputs.Exists(input => input is HrvSignal))
        {
            return ChartKind.Strip;
        }

        static bool IsOfWindow(object input) =>
            input is HrvResult result && result.Series.Tags.Contains(TagSet.WindowStart);
        var areWindows = inputs.Count > 1 && inputs.TrueForAll(IsOfWindow);
        var areRows = inputs.Exists(input => input is ResultRow);
        if (options.Property is not null || areWindows || areRows)
        {
            return ChartKind.Trend;
        }

        if (!inputs.TrueForAll(input => input.GetType() == inputs[0].GetType()))
        {
            throw HrvError.ChartNotAvailable.Because(
                "The inputs are of different kinds, which have no chart in common. Choose one with -Kind."
            );
        }

        return KindsOf(inputs[0].GetType())[0];
    }

    private Chart DrawOne(ChartKind kind)
    {
        var hasUnitOnAxis =
            kind
            is ChartKind.Tachogram
                or ChartKind.Histogram
                or ChartKind.Sdfdinn
                or ChartKind.Fluctuation
                or ChartKind.Dfa;
        if (hasUnitOnAxis && inputs.Select(input => SeriesOf(input).UnitName).Distinct().Count() > 1)
        {
            throw HrvError.ChartNotAvailable.Because("The inputs have different units, and cannot share an axis.");
        }

        return kind switch
        {
            ChartKind.Tachogram => SeriesCharts.Tachogram(Series(), options.ShowsAssessment, workers),
            ChartKind.Kpss => SeriesCharts.Kpss(Series()),
            ChartKind.Histogram => SeriesCharts.Histogram(Series()),
            ChartKind.Sdfdinn => MethodCharts.Sdfdinn(Results<AlphaCResult>(), workers),
            ChartKind.Fluctuation => MethodCharts.Fluctuation(Results<MfdfaResult>()),
            ChartKind.Multiscale => FractalCharts.Multiscale(Results<MfdfaResult>()),
            ChartKind.Fractal => FractalCharts.Background(Results<FractalResult>()),
            ChartKind.Dvv => MethodCharts.Dvv(Results<NonlinearityResult>(), workers),
            ChartKind.DvvScatter => MethodCharts.DvvScatter(Results<NonlinearityResult>(), workers),
            ChartKind.ArdiOrder => MethodCharts.ArdiOrder(Results<ArdiResult>(), workers),
            ChartKind.Spectrum => StandardCharts.Spectrum(Results<SpectrumResult>(), workers),
            ChartKind.LogSpectrum => StandardCharts.LogSpectrum(Results<SpectrumResult>(), workers),
            ChartKind.Poincare => StandardCharts.Poincare(Results<PoincareResult>(), workers),
            ChartKind.Dfa => StandardCharts.Dfa(Results<DfaResult>()),
            ChartKind.Breathing => BreathingChart.Draw(Results<BreathingResult>(), workers),

            ChartKind.Threshold => ThresholdChart.Draw(Results<ThresholdResult>()),
            ChartKind.Turbulence => TurbulenceChart.Draw(Results<TurbulenceResult>()),
            ChartKind.Recurrence => DynamicsCharts.Recurrence(Results<RecurrenceResult>()),
            ChartKind.CorrelationSum => DynamicsCharts.CorrelationSum(Results<AttractorResult>(), workers),
            ChartKind.Divergence => DynamicsCharts.Divergence(Results<AttractorResult>(), workers),
            _ => DrawCurve(Analysis.WithChart(kind)!, kind),
        };
    }

    private Chart DrawCurve(Analysis analysis, ChartKind kind)
    {
        var line = Array.Find(analysis.Charts, chart => chart.Kind == kind)!.Line!;
        var frame = new Chart(line.Title, line.XTitle, line.YTitle);
        if (line.HasWholeX)
        {
            frame.X.MinimumMajorStep = 1;
        }

        return MethodCharts.Simple(frame, line.Curve, Results<HrvResult>(analysis), workers);
    }

    private List<Layer<T>> Results<T>()
        where T : HrvResult => Results<T>(Analysis.WithResult(typeof(T))!);

    private List<Layer<T>> Results<T>(Analysis analysis)
        where T : HrvResult
    {
        HrvResult? Given(object input) =>
            (input as MeasureResult)?.GetResults().FirstOrDefault(analysis.ResultType.IsInstanceOfType)
            ?? (analysis.ResultType.IsInstanceOfType(input) ? (HrvResult)input : null);
        if (!analysed.TryGetValue(analysis, out var all))
        {
            analysed[analysis] = all = [
                .. inputs.Select(input => Given(input) ?? Analyse(analysis, SeriesOf(input))).OfType<HrvResult>(),
            ];
        }

        var results = all.OfType<T>().ToList();
        if (results.Count <= 0)
        {
            throw HrvError.ChartNotAvailable.Because($"No input can be analysed. {notes[0].Message}");
        }

        return Layers.Of(results, result => result.Series, options.ColorBy, notes);
    }

    private HrvResult? Analyse(Analysis analysis, RRSeries series)
    {
        try
        {
            var settings = options.Kind == ChartKind.Multiscale ? MultiscaleMfdfa.For(series) : analysis.Defaults;
            var result = settings.Run(series, workers);
            notes.AddRange(
                Note.Summed(result.QualityNotes.Concat(result.OwnNotes))
                    .Select(note => note with { Message = $"{series.Name}: {note.Message}", Stretch = null })
            );
            return result;
        }
        catch (HrvException refusal)
        {
            notes.Add("LeftOut", $"{series.Name} is left out. {refusal.Message}");
            return null;
        }
    }
}
