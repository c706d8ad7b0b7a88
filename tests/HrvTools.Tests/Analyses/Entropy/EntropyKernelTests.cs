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
}
