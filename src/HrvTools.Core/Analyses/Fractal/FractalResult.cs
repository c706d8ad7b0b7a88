using HrvTools.Analyses.Fractal;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class FractalResult : HrvResult
{
    private readonly Periodogram data;
    private readonly WhittleFit fit;

    internal FractalResult(RRSeries series, NoteList notes, Periodogram data, WhittleFit fit)
        : base(series, notes) => (this.data, this.fit) = (data, fit);

    [Index("", "The order of the fractal background, on AlphaC's scale but free of the oscillations.")]
    public double FractalOrder => fit.Order;

    [Index("", "The sampling error of that order. A 95% interval is 1.96 of these either way.")]
    public double? FractalOrderStandardError { get; internal init; }

    [Index("%", "The oscillations' share of the power.")]
    public double OscillationPercent { get; internal init; }

    [Index("Hz", "The frequency of the oscillation with the most power.")]
    public double? PeakFrequency { get; internal init; }

    [Index("", "The number of peaks that stand out from the background.")]
    public int Peaks => fit.Peaks.Length;

    /// <summary>The most peaks that were allowed.</summary>
    [Setting]
    public int MaxPeaks { get; internal init; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers)
    {
        var beatSeconds = Sample.Mean(Series.Intervals) / 1000;
        var hertz = Array.ConvertAll(data.Frequencies, frequency => frequency / beatSeconds);
        HrvCurve Line(string name, double[] density) =>
            new(CurveKind.Fractal, name, hertz, Array.ConvertAll(density, share => share * data.Unit * beatSeconds));
        return [Line("Fit", fit.Model), Line("Background", fit.Background), Line("Periodogram", data.Powers)];
    }
}
