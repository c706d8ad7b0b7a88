using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Dfa;

/// <summary>
/// Detrended fluctuation analysis as Peng and Kubios do it: every whole scale, and boxes from the start only, unless
/// they overlap.
/// </summary>
internal static class DfaAnalysis
{
    private const int LeastBoxes = DetrendedFluctuation.LeastBoxes;

    public static DfaResult Analyze(RRSeries series, DfaOptions options, Workers workers)
    {
        if (series.Beats < options.ShortRange[1])
        {
            series.RequireBeats(LeastBoxes * options.ShortRange[1], "DFA");
        }

        series.RequireVariation("DFA");
        var warnings = series.Screen();
        var fluctuation = new DetrendedFluctuation(series.Values, options.Overlap);
        DfaRange Fit(int from, int to, string index)
        {
            if (series.Beats < LeastBoxes * to)
            {
                warnings.AddRoutine(index, $"No {index}: it needs {LeastBoxes * to} intervals.");
                return new(from, to, [], [], null);
            }

            var range = fluctuation.Over(from, to, workers);
            if (range.Fit is null)
            {
                warnings.AddRoutine(index, $"No {index}: at one scale every box is flat.");
            }

            return range;
        }

        return new(series, warnings)
        {
            Overlap = options.Overlap,

            Short = Fit(options.ShortRange[0], options.ShortRange[1], nameof(DfaResult.DfaAlpha1)),
            Long = Fit(options.LongRange[0], options.LongRange[1], nameof(DfaResult.DfaAlpha2)),
        };
    }
}
