using HrvTools.Numerics;
using HrvTools.Series.Results;

namespace HrvTools.Analyses.Dfa;

internal sealed record DfaOptions(int[] ShortRange, int[] LongRange) : AnalysisOptions
{
    public DfaOptions()
        : this([4, 16], [16, 64]) { }

    public bool Overlap { get; init; }

    protected override HrvResult Analyze(RRSeries series, Workers workers) =>
        DfaAnalysis.Analyze(series, this, workers);

    public DfaOptions Validated()
    {
        HrvException.RequireParameter(
            Array.TrueForAll([ShortRange, LongRange], range =>
                range.Length == 2 && range[0] >= 3 && range[1] >= range[0] + 2 && range[1] <= 10000
            ),
            "-ShortRange and -LongRange each take two scales in beats, such as 4, 16: "
                + "from 3 to 10000, and at least 2 apart."
        );
        return this;
    }
}
