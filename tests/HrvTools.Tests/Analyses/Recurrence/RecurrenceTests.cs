using HrvTools.Analyses.Recurrence;
using HrvTools.Numerics;

namespace HrvTools.Tests;

public class RecurrenceTests
{
    [Theory]
    [InlineData(300, 10, 1, 3.1, 0)]
    [InlineData(29, 10, 1, 4, 0)]
    [InlineData(129, 1, 1, 0.5, 0)]
    [InlineData(130, 1, 9, 0.5, 0)]
    [InlineData(400, 3, 7, 1.2, 0)]
    [InlineData(400, 4, 70, 2, 0)]
    [InlineData(257, 2, 2, 0.7, 8)]
    [InlineData(200, 3, 1, 20, 0)]
    public void It_equals_a_count_on_the_whole_matrix(int length, int dimension, int lag, double radius, double quantum)
    {
        var x = Noise(length, length, quantum: quantum);
        var n = length - (dimension - 1) * lag;
        var limit = radius * Math.Sqrt(Plain.Centered(x).Sum(value => value * value) / (length - 1));
        bool Matches(int i, int j) =>
            Math.Min(i, j) >= 0
            && Math.Max(i, j) < n
            && Math.Sqrt(Plain.Range(dimension).Sum(k => Math.Pow(x[i + k * lag] - x[j + k * lag], 2))) <= limit;
        var runs = (
            from i in Plain.Range(n)
            from j in Plain.Range(n)
            where i != j && Matches(i, j) && !Matches(i - 1, j - 1)
            select Plain.Range(n).TakeWhile(k => Matches(i + k, j + k)).Count()
        ).ToList();
        var lines = runs.FindAll(run => run >= 2);
        var shares = lines.GroupBy(line => line).Select(group => (double)group.Count() / lines.Count);

        var result = RecurrenceAnalysis.Analyze(Signal(x), new(dimension, lag, radius), Threads(3));
        Near(100.0 * runs.Sum() / n / n, result.RecurrenceRate, 1e-9);
        Near(100.0 * lines.Sum() / runs.Sum(), result.Determinism, 1e-9);
        Near(lines.Average(), result.MeanLine, 1e-9);
        Assert.Equal(lines.Max(), result.LongestLine);
        Near(-shares.Sum(share => share * Math.Log(share)), result.LineEntropy, 1e-9);
        Assert.Equal(runs.Sum() + n, result.GetCurves()[0].X.Count);
    }

    [Fact]
    public void Without_matches_the_lines_are_null()
    {
        var result = RecurrenceAnalysis.Analyze(Signal(Noise(100)), new(Radius: 0.01), Workers.One);
        Assert.Equal(0, result.RecurrenceRate);
        Assert.Equal([null, null, null], new[] { result.Determinism, result.MeanLine, result.LineEntropy });
        Assert.Contains("nothing matches", result.Notes);
    }

    [Fact]
    public void A_series_shorter_than_its_stretches_is_refused() =>
        Refused(HrvError.TooShort, () => RecurrenceAnalysis.Analyze(Signal(Noise(100)), new(Lag: 10), Workers.One));
}
