using HrvTools.Numerics;
using HrvTools.Series.Results;
using HrvTools.Steps;

namespace HrvTools.Analyses.Spectrum;

internal sealed record SpectrumOptions : AnalysisOptions
{
    public SpectrumMethod Method { get; init; }

    public Band Vlf { get; init; } = new(0.0033, 0.04);

    public Band Lf { get; init; } = new(0.04, 0.15);

    public Band Hf { get; init; } = new(0.15, 0.4);

    public double WindowSeconds { get; init; } = 300;

    public double Rate { get; init; } = 4;

    public int Order { get; init; } = 16;

    public double MaxGap { get; init; } = SeriesConversion.LongGap;

    public bool CorrectsSplineLoss { get; init; } = true;

    public override HrvResult Run(RRSeries series, Workers workers) => SpectrumAnalysis.Analyze(series, this, workers);

    public SpectrumOptions Validated()
    {
        HrvException.RequireParameter(
            Vlf.High <= Lf.Low && Lf.High <= Hf.Low,
            $"The bands must rise and not overlap, and they are {Vlf}, {Lf} and {Hf} Hz. Set the neighbours too."
        );
        HrvException.RequireParameter(
            Hf.High <= 50 && Rate is > 0 and <= 100 && (Method == SpectrumMethod.Lomb || Hf.High <= Rate / 2),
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
        return this;
    }
}
