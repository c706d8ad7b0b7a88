using System.Diagnostics;

namespace HrvTools.Benchmarks;

internal static class Clock
{
    private const int LeastRuns = 3;
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(2);

    /// <summary>The best of many runs, since other work on the machine can only add to a time.</summary>
    public static double Nanoseconds(Action work)
    {
        var best = double.MaxValue;
        var whole = Stopwatch.StartNew();
        for (var run = 0; run < LeastRuns || whole.Elapsed < LeastTime; run++)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency);
        }

        return best;
    }
}
