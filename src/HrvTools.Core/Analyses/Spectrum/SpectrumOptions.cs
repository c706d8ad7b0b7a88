using System.Diagnostics.CodeAnalysis;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Results;
using HrvTools.Steps;

namespace HrvTools.Analyses.Spectrum;

internal sealed record SpectrumOptions : AnalysisOptions
{
    private readonly double? givenWindow;
    private readonly double? givenRate;
    private readonly double? givenGap;

    public SpectrumMethod Method { get; init; }

    /// <summary>Sets whatever is not given. An analysis takes it from its series.</summary>
    public Population Population { get; init; }

    [AllowNull]
    public Band Vlf
    {
        get => field ?? StandardBand(0);
        init;
    }

    [AllowNull]
    public Band Lf
    {
        get => field ?? StandardBand(1);
        init;
    }

    [AllowNull]
    public Band Hf
    {
        get => field ?? StandardBand(2);
        init;
    }

    public double WindowSeconds
    {
        get => givenWindow ?? Profile.WindowSeconds;
        init => givenWindow = value;
    }

    public double Rate
    {
        get => givenRate ?? Math.Max(4, Math.Ceiling(4 * StandardBand(2).High));
        init => givenRate = value;
    }

    public double MaxGap
    {
        get => givenGap ?? Math.Round(SeriesConversion.LongGap * Profile.TimeScale, 2);
        init => givenGap = value;
    }

    public double OverlapPercent { get; init; } = 50;

    public int Order { get; init; } = 16;

    public bool CorrectsSplineLoss { get; init; } = true;

    private PopulationProfile Profile => PopulationProfile.Of(Population);

    private bool BandsRise => Vlf.High <= Lf.Low && Lf.High <= Hf.Low;

    private bool RateSuffices =>
        Hf.High <= 50 && Rate is > 0 and <= 100 && (Method == SpectrumMethod.Lomb || Hf.High <= Rate / 2);

    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        SpectrumAnalysis.Analyze(series, this, workers);

    /// <summary>Before any series is known, options are refused only if they suit no population.</summary>
    public SpectrumOptions ValidatedForSome()
    {
        var all = ((Population[])Enum.GetValues(typeof(Population))).Select(one => this with { Population = one });
        (all.FirstOrDefault(one => one.BandsRise && one.RateSuffices) ?? this).Validated();
        return this;
    }

    public SpectrumOptions Validated()
    {
        HrvException.RequireParameter(
            BandsRise,
            $"The bands must rise and not overlap, and they are {Vlf}, {Lf} and {Hf} Hz. Set the neighbours too."
        );
        HrvException.RequireParameter(
            RateSuffices,
            "-ResampleRate must be at least twice the top of -HfBand, and at most 100 Hz."
        );
        HrvException.RequireParameter(
            WindowSeconds is >= 5 and <= 86400 && WindowSeconds * Math.Max(Rate, 8 * Hf.High) is >= 16 and <= 2e6,
            "-Window must be from 5 s to a day, and hold at most 2 million samples."
        );
        HrvException.RequireParameter(
            Method != SpectrumMethod.Burg || 3 * Order <= WindowSeconds * Rate,
            "-Order must be at most a third of the samples in -Window."
        );
        HrvException.RequireParameter(
            OverlapPercent is 0 or (>= 1 and <= 95),
            "-Overlap is a percentage: 0, or from 1 to 95. For half a window, give 50."
        );
        return this;
    }

    private Band StandardBand(int number) => new(Profile.BandEdges[number], Profile.BandEdges[number + 1]);
}
