using HrvTools.Numerics;

namespace HrvTools.Series.Signals;

/// <summary>The samples of one channel, which stay in their file.</summary>
/// <param name="Rate">Samples a second.</param>
/// <param name="Count">How many there are, missing ones included.</param>
/// <param name="Blocks">
/// Reads them afresh, in physical units. A block is valid until the next. NaN stands for a missing sample, and fills a
/// jump of the clock.
/// </param>
internal sealed record SampleSource(double Rate, long Count, Func<Workers, IEnumerable<ReadOnlyMemory<double>>> Blocks)
{
    public const int BlockLength = 1 << 13;
    public const double MostDays = 14;

    public double Seconds => Count / Rate;

    public static SampleSource Of(double[] samples, double rate) => new(rate, samples.Length, _ => [samples]);

    /// <summary>Whether two of its samples differ. That shows at once in any live channel.</summary>
    public bool Varies(Workers workers) =>
        Blocks(workers)
            .SelectMany(block => block.ToArray())
            .Where(value => !double.IsNaN(value))
            .Distinct()
            .Skip(1)
            .Any();

    /// <summary>The samples from <paramref name="first"/> on, as many as asked for or as there are.</summary>
    public double[] Read(long first, int count, Workers workers)
    {
        var samples = new double[Math.Max(0, Math.Min(count, Count - first))];
        var filled = 0;
        long passed = 0;
        foreach (var block in Blocks(workers))
        {
            var wanted = block.Span[(int)Math.Min(block.Length, Math.Max(0, first - passed))..];
            wanted = wanted[..Math.Min(wanted.Length, samples.Length - filled)];
            wanted.CopyTo(samples.AsSpan(filled));
            filled += wanted.Length;
            passed += block.Length;
            if (filled == samples.Length)
            {
                break;
            }
        }

        return samples;
    }
}
