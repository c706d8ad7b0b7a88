using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>
/// Judges about a minute of intervals. In fibrillation they are nearly independent draws from one wide distribution.
/// </summary>
/// <param name="Size">The share of a large change that half of the successive changes must exceed.</param>
/// <param name="MostFirstLagOff">How far the mean change at lag 1 may lie from that of all lags, as a share.</param>
/// <param name="LeastLag">The share of that which every lag must reach.</param>
/// <param name="MostMatches">The share of pairs that may match.</param>
/// <param name="MostInARow">How many times as often as by chance two matches may follow each other.</param>
internal sealed record RhythmWindow(
    double Size,
    double MostFirstLagOff,
    double LeastLag,
    double MostMatches,
    double MostInARow
)
{
    /// <summary>Pairs lie up to this many beats apart, which spans a slow breath.</summary>
    private const int Lags = 12;

    /// <summary>What it takes to show an episode.</summary>
    public static RhythmWindow Strict { get; } = new(1, 0.2, 0.75, 0.37, 1.2);

    /// <summary>What it takes for one to go on.</summary>
    public static RhythmWindow Lenient { get; } = new(0.6, 0.3, 0.65, 0.43, 1.3);

    public bool IsIrregular(ReadOnlySpan<double> intervals) =>
        MostChangesAreLarge(intervals) && HasNoPattern(intervals);

    /// <summary>The difference of two intervals as a share of their mean.</summary>
    public static double Change(double one, double other) => 2 * Math.Abs(one - other) / (one + other);

    /// <summary>9%, or 15% for each second of the mean interval: a slow sinus rhythm varies more.</summary>
    public double LargeChange(double meanInterval) => Size * Math.Max(0.09, 0.15 * meanInterval / 1000);

    [MethodImpl(Simd.Hot)]
    private bool MostChangesAreLarge(ReadOnlySpan<double> intervals)
    {
        var least = LargeChange(Sample.Mean(intervals));
        var large = 0;
        for (var i = 1; i < intervals.Length; i++)
        {
            large += Change(intervals[i - 1], intervals[i]) > least ? 1 : 0;
        }

        return 2 * large >= intervals.Length;
    }

    [MethodImpl(Simd.Hot)]
    private bool HasNoPattern(ReadOnlySpan<double> intervals)
    {
        Span<double> changeByLag = stackalloc double[Lags];
        for (var lag = 1; lag <= Lags; lag++)
        {
            var sum = 0.0;
            for (var i = lag; i < intervals.Length; i++)
            {
                sum += Change(intervals[i - lag], intervals[i]);
            }

            changeByLag[lag - 1] = sum / (intervals.Length - lag);
        }

        var usual = Sample.Mean(changeByLag);
        return NoLagStandsOut(changeByLag, usual) && MatchesAreByChance(intervals, usual / 2);
    }

    /// <summary>
    /// Neighbours differ less than other pairs in breathing, and more where early beats have pauses. A cycle such as
    /// bigeminy has a lag at which pairs differ little.
    /// </summary>
    private bool NoLagStandsOut(ReadOnlySpan<double> changeByLag, double usual) =>
        Math.Abs(changeByLag[0] / usual - 1) < MostFirstLagOff && Sample.Range(changeByLag).Min > LeastLag * usual;

    /// <summary>
    /// Ectopic beats with no cycle still make a few lengths recur, and in the same order. Of independent normal values
    /// 31% of pairs match, and a match says nothing about the next pair.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private bool MatchesAreByChance(ReadOnlySpan<double> intervals, double tolerance)
    {
        var pairs = 0;
        var matches = 0;
        var matchesInARow = 0;
        for (var lag = 1; lag <= Lags; lag++)
        {
            var previous = 0;
            for (var i = lag; i < intervals.Length; i++)
            {
                var match = Change(intervals[i - lag], intervals[i]) < tolerance ? 1 : 0;
                matches += match;
                matchesInARow += match & previous;
                previous = match;
            }

            pairs += intervals.Length - lag;
        }

        var share = (double)matches / pairs;
        var inARowByChance = share * share * (pairs - Lags);
        return share < MostMatches && matchesInARow < MostInARow * inARowByChance;
    }
}
