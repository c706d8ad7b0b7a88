using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Results;

namespace HrvTools;

/// <summary>One immutable row of scalars. Anything larger comes from methods, so that a CSV stays flat.</summary>
public abstract class HrvResult
{
    private protected HrvResult(RRSeries series, WarningList warnings)
    {
        Series = series;
        Warnings = warnings;
    }

    /// <summary>The name of the series.</summary>
    public string Name => Series.Name;

    /// <summary>Whose heart it is, which set the defaults of the analysis.</summary>
    public Population Population => Series.Population;

    /// <summary>When this series, window or event begins, by the file's own clock.</summary>
    public DateTime? StartTime => Series.Info.ClockAt(Series.TimeZero);

    /// <summary>The number of intervals analysed.</summary>
    public int Beats => Series.Beats;

    /// <summary>The number of gaps among them.</summary>
    public int Gaps => Series.Gaps;

    /// <summary>The share of intervals that cleaning changed or removed, in percent.</summary>
    public double CorrectedPercent => Series.CorrectedPercent;

    /// <summary>The share of the series' time that its intervals fill, in percent. The rest is gaps.</summary>
    public double? UsablePercent => Series.UsablePercent;

    /// <summary>What was done to the series before the analysis.</summary>
    public string Steps => Series.Steps;

    /// <summary>The warnings of the import, the steps and the analysis, among them the reason for each null.</summary>
    public string Notes => string.Join(" ", Series.Info.Doubts.Union(Warnings).Select(warning => warning.Message));

    internal RRSeries Series { get; }

    internal WarningList Warnings { get; }

    /// <summary>The settings that would repeat it, if it is the result of one analysis.</summary>
    internal AnalysisOptions? MadeWith { get; set; }

    public RRSeries GetSeries() => Series;

    public IReadOnlyList<HrvCurve> GetCurves() => [.. Curves(Workers.All)];

    public override string ToString() => Name;

    internal abstract IEnumerable<HrvCurve> Curves(Workers workers);
}
