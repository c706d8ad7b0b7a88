using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using HrvTools.Steps;

namespace HrvTools.Tests;

public class ConversionTests
{
    [Fact]
    public void Differences_join_runs_unless_told_not_to()
    {
        var series = Intervals(800, 810, double.NaN, 900, 930);
        Assert.Equal([10, 90, 30], SeriesConversion.Difference(series, withinRuns: false).ToArray());
        var within = SeriesConversion.Difference(series, withinRuns: true);
        Assert.Equal([10, 30], within.ToArray());
        Assert.Equal((1, null), (within.Gaps, within.MeanRR));
    }

    [Fact]
    public void Detrending_takes_off_a_line_and_keeps_the_heart_rate()
    {
        var detrended = SeriesConversion.Detrend(Intervals([.. Plain.Range(301).Select(i => 700.0 + i)]), 500, null);
        Near(new double[301], detrended.ToArray(), 1e-6);
        Near(60000 / 850.0, TimeDomainAnalysis.Analyze(detrended, new(), Workers.One).MeanHR, 1e-9);
    }
}
