namespace HrvTools.Numerics;

/// <summary>The fluctuation at every whole scale of a range, and its log-log fit if there is one.</summary>
internal sealed record DfaRange(int From, int To, double[] Scales, double[] Fluctuations, LineFit? Fit);

/// <summary>First-order detrended fluctuation analysis of some values.</summary>
/// <param name="values">What to analyse.</param>
/// <param name="overlap">Whether a box starts at every value, rather than where the one before it ends.</param>
internal sealed class DetrendedFluctuation(ReadOnlySpan<double> values, bool overlap)
{
    /// <summary>How many times the values should hold the largest scale.</summary>
    public const int LeastBoxes = 3;

    private const int WorthThreads = 10_000;

    private readonly BoxVariances boxes = new(values);
    private readonly double flatBelow = 1e-9 * Sample.StandardDeviation(values);
    private readonly bool isLong = values.Length >= WorthThreads;

    /// <summary>There is no fit if every box of some scale is flat.</summary>
    public DfaRange Over(int from, int to, Workers workers)
    {
        var scales = Sample.Of(to - from + 1, i => from + i);
        var fluctuations = workers.Map(scales.Length, i => Math.Sqrt(MeanVariance(from + i, workers)), isLong);
        var fit = LineFit.Of(
            Array.ConvertAll(scales, scale => Math.Log(scale)),
            Array.ConvertAll(fluctuations, value => value > flatBelow ? Math.Log(value) : double.NaN)
        );
        return new(from, to, scales, fluctuations, Portable.IsFinite(fit.Slope) ? fit : null);
    }

    private double MeanVariance(int scale, Workers workers) =>
        overlap ? boxes.MeanOfOverlapping(scale, workers) : Sample.Mean(boxes.At(scale, 1, fromBothEnds: false));
}
