using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Dfa;

/// <summary>The fluctuation at every whole scale of a range, and its log-log fit if there is one.</summary>
internal sealed record DfaRange(int From, int To, double[] Scales, double[] Fluctuations, LineFit? Fit);

/// <summary>
/// Detrended fluctuation analysis as Peng and Kubios do it: every whole scale, and boxes from the start only.
/// </summary>
internal static class DfaAnalysis
{
    private const int LeastBoxes = 3;
    private const int WorthThreads = 10_000;

    public static DfaResult Analyze(RRSeries series, DfaOptions options, Workers workers)
    {
        if (series.Beats < options.ShortRange[1])
        {
            series.RequireBeats(LeastBoxes * options.ShortRange[1], "DFA");
        }

        series.RequireVariation("DFA");
        var warnings = series.Screen();
        var boxes = new BoxVariances(series.Values);
        var flatBelow = 1e-9 * Sample.StandardDeviation(series.Values);
        DfaRange Fit(int from, int to, string index)
        {
            if (series.Beats < LeastBoxes * to)
            {
                warnings.AddRoutine(index, $"No {index}: it needs {LeastBoxes * to} intervals.");
                return new(from, to, [], [], null);
            }

            var scales = Sample.Of(to - from + 1, i => from + i);
            var fluctuations = workers.Map(
                scales.Length,
                i => Math.Sqrt(Sample.Mean(boxes.At(from + i, 1, fromBothEnds: false))),
                series.Beats >= WorthThreads
            );
            var fit = LineFit.Of(
                Array.ConvertAll(scales, scale => Math.Log(scale)),
                Array.ConvertAll(fluctuations, value => value > flatBelow ? Math.Log(value) : double.NaN)
            );
            var slope = warnings.ValueOrNull(fit.Slope, index, "at one scale every box is flat");
            return new(from, to, scales, fluctuations, slope is null ? null : fit);
        }

        return new(series, warnings)
        {
            Short = Fit(options.ShortRange[0], options.ShortRange[1], nameof(DfaResult.DfaAlpha1)),
            Long = Fit(options.LongRange[0], options.LongRange[1], nameof(DfaResult.DfaAlpha2)),
        };
    }
}
