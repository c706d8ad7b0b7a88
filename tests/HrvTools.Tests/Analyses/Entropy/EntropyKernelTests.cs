using HrvTools.Analyses.Entropy;

namespace HrvTools.Tests;

[Trait("Category", "Kernel")]
public class EntropyKernelTests
{
    [Theory]
    [InlineData(1, 0, 9)]
    [InlineData(2, 0, 9)]
    [InlineData(2, 8, 8)]
    [InlineData(2, 8, 1000)]
    [InlineData(4, 8, 16)]
    public void Template_counts_equal_a_test_of_all_pairs(int m, double quantum, double r)
    {
        var x = Noise(1200, quantum: quantum);
        var matches = new TemplateMatches(x, m, r, Threads(3));
        Assert.Equal(Plain.Matches(x, m, x.Length - m + 1, r), matches.Short);
        Assert.Equal([.. Plain.Matches(x, m + 1, x.Length - m, r), 0], matches.Long);
    }

    [Theory]
    [InlineData(1, 1200, 0, 9, 1)]
    [InlineData(1, 1024, 8, 8, 3)]
    [InlineData(2, 50, 0, 20, 8)]
    [InlineData(2, 1023, 0, 0.01, 2)]
    [InlineData(2, 1024, 8, 1000, 3)]
    [InlineData(2, 1025, 8, 8, 1)]
    [InlineData(2, 1200, 100, 1, 2)]
    [InlineData(2, 5000, 0, 30, 3)]
    public void The_sweep_equals_a_test_of_all_pairs(int m, int length, double quantum, double r, int threads)
    {
        var x = Noise(length, quantum: quantum);
        var shorts = new int[length - m + 1];
        var longs = new int[shorts.Length];
        new GridSweep(x, m, r).Count(shorts, longs, Threads(threads));
        Assert.Equal(Plain.Matches(x, m, length - m + 1, r), shorts);
        Assert.Equal([.. Plain.Matches(x, m + 1, length - m, r), 0], longs);
    }

    [Fact]
    public void A_long_series_has_the_same_counts_by_either_method()
    {
        var x = Noise(GridSweep.LeastWorthwhile + 1, memory: 0.9, quantum: 1);
        var matches = new TemplateMatches(x, 2, 15, Threads(2));
        var shorts = new int[x.Length - 1];
        var longs = new int[shorts.Length];
        new StripSearch(x, 2, 15, Threads(2)).Count(shorts, longs, Threads(2));
        Assert.Equal(shorts, matches.Short);
        Assert.Equal(longs, matches.Long);
    }
}
