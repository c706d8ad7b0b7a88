using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Steps;

/// <summary>
/// Finds intervals that the heart of a recording could not have made. The limits follow the neighbours and widen with
/// their spread, so that they suit a mouse, and a dog with strong sinus arrhythmia.
/// </summary>
internal static class ImpossibleIntervals
{
    private const int Block = 16;
    private const int Margin = 24;
    private const double ShortestOfAnyHeart = 30;
    private const double ShortestOfLargeHearts = 200;
    private const double LongestPause = 5000;

    /// <summary>No interval of the recording is longer than this, whatever its neighbours are.</summary>
    public static double LongestOfAll(ReadOnlySpan<double> intervals) =>
        Math.Max(LongestPause, 2 * ValueColumn.TypicalValue(intervals));

    /// <summary>For each interval in ms, whether it is impossible among the others.</summary>
    public static bool[] Find(double[] intervals)
    {
        var impossible = new bool[intervals.Length];
        var longestOfAll = LongestOfAll(intervals);
        for (var start = 0; start < intervals.Length; start += Block)
        {
            var count = Math.Min(Block + 2 * Margin, intervals.Length);
            var first = Math.Min(Math.Max(0, start - Margin), intervals.Length - count);
            var near = Sample.Sorted(intervals.AsSpan(first, count));
            var low = Sample.Quantile(near, 0.25);
            var high = Sample.Quantile(near, 0.75);
            var longest = Math.Min(longestOfAll, 2.5 * high + 3 * (high - low));
            var shortest = Math.Max(0.4 * low, Math.Min(ShortestOfLargeHearts, 0.6 * low));
            for (var i = start; i < Math.Min(start + Block, intervals.Length); i++)
            {
                impossible[i] = intervals[i] > longest || intervals[i] < Math.Max(ShortestOfAnyHeart, shortest);
            }
        }

        return impossible;
    }
}
