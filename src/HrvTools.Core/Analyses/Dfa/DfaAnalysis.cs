using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Dfa;

/// <summary>
/// Detrended fluctuation analysis, after Peng et al. (Chaos 5:82, 1995). Every whole scale is used, as in Kubios, and
/// boxes may overlap. See docs/indices.md.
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
        var notes = new NoteList();
        var fluctuation = new DetrendedFluctuation(series.Values, options.Overlap);
        DfaRange Fit(int from, int to, string index)
        {
            if (series.Beats < LeastBoxes * to)
            {
                notes.AddMissing($"it needs {LeastBoxes * to} intervals", index);
                return new(from, to, [], [], null);
            }

            var range = fluctuation.Over(from, to, workers);
            if (range.Fit is null)
            {
                notes.AddMissing("at one scale every box is flat", index);
            }

            return range;
        }

        return new(series, notes)
        {
            Overlap = options.Overlap,

            Short = Fit(options.ShortRange[0], options.ShortRange[1], nameof(DfaResult.DfaAlpha1)),
            Long = Fit(options.LongRange[0], options.LongRange[1], nameof(DfaResult.DfaAlpha2)),
        };
    }
}
